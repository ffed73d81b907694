package org.reweave.mask;

/** The means, variances and correlation of pairs of values. With no pairs, the means are 0 and the rest NaN. */
public final class Moments {
    private double count;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumYy;
    private double sumXy;

    public void add(double x, double y) {
        count++;
        sumX += x;
        sumY += y;
        sumXx += x * x;
        sumYy += y * y;
        sumXy += x * y;
    }

    public double meanX() {
        return count == 0 ? 0 : sumX / count;
    }

    public double meanY() {
        return count == 0 ? 0 : sumY / count;
    }

    public double varianceX() {
        return sumXx / count - meanX() * meanX();
    }

    public double varianceY() {
        return sumYy / count - meanY() * meanY();
    }

    public double covariance() {
        return sumXy / count - meanX() * meanY();
    }

    public double correlation() {
        return covariance() / Math.sqrt(varianceX() * varianceY());
    }
}
