// The form in which an expert revises one judgement for one vessel, in the method's own terms.

import { get, path, post } from './api.js';
import { field, h, setOptions, show } from './dom.js';
import { exact } from './marks.js';
import { now, store } from './store.js';

const OTHER = '';
const MARGIN_MILLIS = 1;

const named = ({ id, name }) => [id, name === id ? id : `${id}: ${name}`];

const termLabel = ({ code, name, value }) => [...new Set([code, name, value])].filter(Boolean).join(' · ');

const sameCell = (one, other) => one.expert === other.expert && one.hazard == other.hazard && one.criterion == other.criterion
  && [one.left, one.right].sort().join() === [other.left, other.right].sort().join();

function describe(judgement, cell) {
  if (!judgement) return 'none';
  return judgement.left && judgement.left !== cell.left
    ? `${judgement.value}, for ${judgement.left} against ${judgement.right}` : judgement.value;
}

/** What a change of ranking did, for the hazard whose index moved most. */
function movement(before, after) {
  const moves = after.hazards.map(hazard => ({ hazard, was: before.hazards.find(({ id }) => id === hazard.id) }))
    .map(move => ({ ...move, by: Math.abs(move.hazard.judgedIndex - (move.was?.judgedIndex ?? 0)) }))
    .sort((one, other) => other.by - one.by);
  if (!moves[0]?.by) return 'Applied. No risk index changed.';
  const { hazard, was } = moves[0];
  return `Applied. ${hazard.name} went from ${exact(was?.riskIndex)} to ${exact(hazard.riskIndex)}, `
    + (was?.rank === hazard.rank ? `still at rank ${hazard.rank}.` : `and from rank ${was?.rank ?? '–'} to ${hazard.rank}.`);
}

/** Returns null where this user is not on the panel. */
export function judgementForm(vesselId, assessment) {
  const experts = assessment.experts.filter(({ id }) => !store.session.role || id === store.session.subject);
  if (!experts.length) return null;
  const [expert, question, hazard, left, right, term] = ['expert', 'question', 'hazard', 'left', 'right', 'term']
    .map(name => h('select', { name }));
  const typed = h('input', { name: 'typed', maxlength: 256, autocomplete: 'off' });
  const reason = h('input', { name: 'reason', maxlength: 2000, autocomplete: 'off' });
  const [standing, hint, outcome] = [h('p.muted'), h('p.muted'), h('p.outcome', { role: 'status' })];
  const restore = h('button', { type: 'button', name: 'restore' }, 'Restore baseline');
  const form = h('form', { id: 'judgement', hidden: true },
    field('Expert', setOptions(expert, experts.map(named))), field('Question', question),
    field('Hazard', setOptions(hazard, assessment.hazards.map(named))), field('Compare', left), field('With', right),
    standing, field('Revise to', term), field('Value', typed), hint, field('Reason', reason),
    h('div.actions', null, restore, h('button.primary', null, 'Submit')), outcome);
  const names = new Map([...assessment.experts, ...assessment.hazards, ...assessment.criteria].map(item => [item.id, item.name]));
  let [questions, baseline, ranking, awaited] = [null, [], null, null];

  const asked = () => questions[question.value];
  const cell = () => ({
    expert: expert.value,
    hazard: asked().perHazard ? hazard.value : undefined,
    ...(asked().criterion ? { criterion: asked().criterion } : { left: left.value, right: right.value }),
  });
  const revisionOf = wanted => ranking?.revisions.find(revision => sameCell(revision, wanted));
  const baselineOf = wanted => baseline.find(judgement => sameCell(judgement, wanted));
  const reveal = (control, visible) => {
    control.parentElement.hidden = !visible;
    control.required = visible && control === typed;
  };

  /** Offers the chosen question's terms, with the judgement in force selected. */
  function prepare() {
    const items = asked().items.map(id => named({ id, name: names.get(id) ?? id }));
    setOptions(left, items);
    setOptions(right, items.filter(([id]) => id !== left.value));
    setOptions(term, [...asked().terms.map(each => [each.code, termLabel(each)]), [OTHER, 'A value of your own']]);
    const inForce = revisionOf(cell()) ?? baselineOf(cell());
    typed.value = inForce && inForce.left == cell().left ? inForce.value : '';
    term.value = asked().terms.find(({ code, name }) => [code, name].includes(typed.value))?.code ?? OTHER;
  }

  function draw(newest = ranking) {
    ranking = newest;
    if (!questions) return;
    reveal(hazard, asked().perHazard);
    [left, right].forEach(side => reveal(side, !asked().criterion));
    reveal(term, asked().terms.length > 0);
    reveal(typed, term.value === OTHER);
    const revision = revisionOf(cell());
    show(standing, `Baseline: ${describe(baselineOf(cell()), cell())}.`, revision && ` On this vessel: ${describe(revision, cell())}.`);
    show(hint, term.value === OTHER && asked().hint);
    restore.disabled = !revision;
    if (awaited && ranking && revisionOf(awaited.cell)?.time !== awaited.replaces) {
      show(outcome, movement(awaited.before, ranking));
      awaited = null;
    }
  }

  async function send(value) {
    const sent = cell();
    const replaces = revisionOf(sent)?.time;
    // The newest time wins, and the judgement in force may have come from a clock that runs ahead.
    const time = new Date(Math.max(now(), replaces ? Date.parse(replaces) + MARGIN_MILLIS : 0)).toISOString();
    const before = ranking;
    try {
      await post('judgements', { vesselId, time, assessment: assessment.id, ...sent, value, reason: reason.value });
      reason.value = '';
      show(outcome, 'Sent. The ranking will move if this changes it.');
      awaited = before && { cell: sent, replaces, before };
      draw();
    } catch (error) {
      show(outcome, h('span.fault', null, `Not sent: ${error.message}`));
    }
  }

  form.onchange = ({ target }) => {
    if (![term, typed, reason].includes(target)) prepare();
    draw();
  };
  form.onsubmit = event => {
    event.preventDefault();
    send(term.value === OTHER ? typed.value.trim() : term.value);
  };
  restore.onclick = () => send(null);

  return {
    element: form,
    draw,
    async load(current) {
      if (questions) return;
      const answer = await get(path`assessments/${assessment.id}/questions`);
      if (!answer.questions.length) return;
      [questions, baseline, ranking] = [answer.questions, answer.baseline.map(({ cell: place, value }) => ({ ...place, value })), current];
      setOptions(question, questions.map(({ label }, position) => [String(position), label]));
      form.hidden = false;
      prepare();
    },
    choose(hazardId) {
      hazard.value = hazardId;
      if (questions) prepare();
    },
  };
}
