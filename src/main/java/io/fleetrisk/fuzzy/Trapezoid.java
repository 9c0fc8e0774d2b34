package io.fleetrisk.fuzzy;

import java.util.Arrays;

/**
 * A trapezoidal fuzzy number: membership rises from {@code low}, is 1 on the core, and falls to 0 at {@code high}. Points,
 * intervals and triangles are special cases.
 */
public record Trapezoid(double low, double coreLow, double coreHigh, double high) {
    public Trapezoid {
        if (!(Double.isFinite(high - low) && low <= coreLow && coreLow <= coreHigh && coreHigh <= high)) {
            throw new IllegalArgumentException("a trapezoid needs four finite numbers in rising order, not (" + low
                    + ", " + coreLow + ", " + coreHigh + ", " + high + ")");
        }
    }

    /** A point, an interval, a triangle or a trapezoid, from one to four numbers. */
    public static Trapezoid of(double... x) {
        return switch (x.length) {
            case 1 -> new Trapezoid(x[0], x[0], x[0], x[0]);
            case 2 -> new Trapezoid(x[0], x[0], x[1], x[1]);
            case 3 -> new Trapezoid(x[0], x[1], x[1], x[2]);
            case 4 -> new Trapezoid(x[0], x[1], x[2], x[3]);
            default -> throw new IllegalArgumentException("a shape has one to four numbers, not " + x.length);
        };
    }

    /** The centre of gravity of the area under it; for a point, the point. */
    public double centroid() {
        double rise = (coreLow - low) / 2;
        double core = coreHigh - coreLow;
        double fall = (high - coreHigh) / 2;
        double moment =
                rise * (low + 2 * coreLow) / 3 + core * (coreLow + coreHigh) / 2 + fall * (2 * coreHigh + high) / 3;
        return rise + core + fall == 0 ? low : moment / (rise + core + fall);
    }

    /** The gap between the two cores; 0 if they meet. */
    public double coreDistance(Trapezoid other) {
        return Math.max(0, Math.max(other.coreLow - coreHigh, coreLow - other.coreHigh));
    }

    /** The max-min match: the greatest membership that any point has in both. */
    public double match(Trapezoid other) {
        if (coreDistance(other) == 0) {
            return 1;
        }
        Trapezoid left = coreHigh < other.coreLow ? this : other;
        Trapezoid right = coreHigh < other.coreLow ? other : this;
        double overlap = left.high - right.low;
        return overlap <= 0 ? 0 : overlap / (left.high - left.coreHigh + right.coreLow - right.low);
    }

    /** The exact area under the lesser of the two memberships. */
    public double sharedArea(Trapezoid other) {
        double[] corners = {low, coreLow, coreHigh, high, other.low, other.coreLow, other.coreHigh, other.high};
        Arrays.sort(corners);
        double area = 0;
        for (int i = 1; i < corners.length; i++) {
            if (corners[i] > corners[i - 1]) {
                area += (corners[i] - corners[i - 1]) * meanOfLesser(other, corners[i - 1], corners[i]);
            }
        }
        return area;
    }

    /** Between two corners both memberships are straight, so they cross at most once. */
    private double meanOfLesser(Trapezoid other, double from, double to) {
        double start = along(from, to, from);
        double end = along(from, to, to);
        double aboveAtStart = start - other.along(from, to, from);
        double aboveAtEnd = end - other.along(from, to, to);
        double lesserAtStart = start - Math.max(aboveAtStart, 0);
        double lesserAtEnd = end - Math.max(aboveAtEnd, 0);
        if (aboveAtStart * aboveAtEnd >= 0) {
            return (lesserAtStart + lesserAtEnd) / 2;
        }
        double share = aboveAtStart / (aboveAtStart - aboveAtEnd);
        double crossing = start + share * (end - start);
        return (share * (lesserAtStart + crossing) + (1 - share) * (crossing + lesserAtEnd)) / 2;
    }

    /** The membership at x of the straight piece over [from, to], which keeps a vertical edge on its proper side. */
    private double along(double from, double to, double x) {
        if (to <= low || from >= high) {
            return 0;
        }
        if (to <= coreLow) {
            return (x - low) / (coreLow - low);
        }
        return from >= coreHigh ? (high - x) / (high - coreHigh) : 1;
    }
}
