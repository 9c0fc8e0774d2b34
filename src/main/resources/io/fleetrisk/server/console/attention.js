// Which vessel needs attention first, and the one line that says why.

import { alertReason, alertTitle } from './alerts.js';
import { h } from './dom.js';
import { change, count, doubtLabel, doubtMark, doubtOf, index, levelMark, LEVELS, rise, vesselLink } from './marks.js';

const NOTABLE_RISE = 0.05;
const [HAZARD_ALERT, DATA_ALERT, ACKNOWLEDGED, RAISED, DOUBTFUL, QUIET] = [0, 1, 2, 3, 4, 5];

const tierOf = alert => {
  if (alert.state !== 'open') return ACKNOWLEDGED;
  return alert.type === 'hazard' ? HAZARD_ALERT : DATA_ALERT;
};

function assess(vessel) {
  const alert = vessel.alerts.toSorted((one, other) => tierOf(one) - tierOf(other))[0];
  const raised = vessel.rankings.filter(ranking => ranking.mostRaised)
    .sort((one, other) => rise(other.mostRaised) - rise(one.mostRaised))[0];
  const risen = raised ? rise(raised.mostRaised) : 0;
  const doubt = doubtOf(vessel);
  let tier = doubt ? DOUBTFUL : QUIET;
  if (alert) tier = tierOf(alert);
  else if (risen >= NOTABLE_RISE) tier = RAISED;
  const level = alert?.level ?? (tier === RAISED ? raised.mostRaised.level : vessel.level);
  return { vessel, alert, raised, risen, doubt, tier, level, notable: tier < QUIET };
}

/** Each vessel with what stands out about it, the most urgent first. */
export const byUrgency = vessels => vessels.map(assess).sort((one, other) => one.tier - other.tier
  || LEVELS.indexOf(other.level) - LEVELS.indexOf(one.level)
  || other.risen - one.risen
  || (other.vessel.riskIndex ?? 0) - (one.vessel.riskIndex ?? 0));

function cause({ vessel, alert, raised, doubt, tier }) {
  if (alert?.type === 'hazard') {
    return { title: alertTitle(alert), detail: alertReason(alert), href: vesselLink(vessel.id, alert.assessment, alert.hazard) };
  }
  if (tier === RAISED) {
    const hazard = raised.mostRaised;
    return {
      title: hazard.name,
      detail: [change(hazard), ` over its baseline, to ${index(hazard.riskIndex)}`],
      href: vesselLink(vessel.id, raised.assessment, hazard.hazard),
    };
  }
  const detail = alert?.reason ?? 'Its figures do not show the present state of its equipment.';
  return { title: doubtLabel(doubt ?? 'data'), detail, href: vesselLink(vessel.id), aboutData: true };
}

export function attentionCard(entry) {
  const { vessel, doubt, level, tier } = entry;
  const { title, detail, href, aboutData } = cause(entry);
  const waiting = vessel.alerts.filter(alert => alert.state === 'open').length;
  return h('a.card', { href, 'data-key': vessel.id, 'data-level': aboutData ? 'none' : level, 'data-waiting': waiting > 0 },
    h('strong.name', null, vessel.name),
    h('span.cause', null, title),
    h('span.detail', null, detail),
    h('span.marks', null,
      waiting > 0 && h('span.mark.alarm', null, count(waiting, 'new alert')),
      tier === ACKNOWLEDGED && h('span.mark', null, 'Acknowledged'),
      !aboutData && levelMark(level, doubt),
      doubtMark(doubt)));
}
