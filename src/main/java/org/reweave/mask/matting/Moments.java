package org.reweave.mask.matting;

/** The means, variances and correlation of pairs of values. With no pairs, the means are 0 and the rest NaN. */
final class Moments {
    private double count;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumYy;
    private double sumXy;

    void add(double x, double y) {
        count++;
        sumX += x;
        sumY += y;
        sumXx += x * x;
        sumYy += y * y;
        sumXy += x * y;
    }

    double meanX() {
        return count == 0 ? 0 : sumX / count;
    }

    double meanY() {
        return count == 0 ? 0 : sumY / count;
    }

    double varianceX() {
        return sumXx / count - meanX() * meanX();
    }

    double varianceY() {
        return sumYy / count - meanY() * meanY();
    }

    double correlation() {
        return (sumXy / count - meanX() * meanY()) / Math.sqrt(varianceX() * varianceY());
    }
}
