package io.fleetrisk.fuzzy;

/** A triangular fuzzy number: membership rises from {@code low} to 1 at {@code mode} and falls to 0 at {@code high}. */
public record Triangle(double low, double mode, double high) {
    public Triangle {
        if (!(Double.isFinite(low) && Double.isFinite(high) && low <= mode && mode <= high)) {
            throw new IllegalArgumentException("a triangle needs three finite numbers in rising order, not (" + low
                    + ", " + mode + ", " + high + ")");
        }
    }

    public static Triangle crisp(double value) {
        return new Triangle(value, value, value);
    }

    /** The centre of gravity, (low + mode + high)/3. */
    public double centroid() {
        return low + (mode - low) / 3 + (high - low) / 3;
    }

    /** The vertex distance, the root mean square of three differences, between triangles packed in arrays. */
    public static double distance(double[] one, int oneStart, double[] other, int otherStart) {
        double low = one[oneStart] - other[otherStart];
        double mode = one[oneStart + 1] - other[otherStart + 1];
        double high = one[oneStart + 2] - other[otherStart + 2];
        return Math.sqrt((low * low + mode * mode + high * high) * (1.0 / 3));
    }
}
