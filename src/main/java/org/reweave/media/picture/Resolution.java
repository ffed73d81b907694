package org.reweave.media.picture;

import java.util.Optional;

/** The size at which a picture prints, in pixels per inch along its stored rows and columns. */
public record Resolution(double x, double y) {
    static final double CENTIMETRES_PER_INCH = 2.54;
    private static final double METRES_PER_INCH = 0.0254;

    /** Every format but JFIF can store this range. Values beyond it are placeholders or damage. */
    private static final double LEAST = 0.02;

    private static final double MOST = 1e7;

    static Optional<Resolution> perInch(double x, double y) {
        return Math.min(x, y) >= LEAST && Math.max(x, y) <= MOST ? Optional.of(new Resolution(x, y)) : Optional.empty();
    }

    static Optional<Resolution> perCentimetre(double x, double y) {
        return perInch(x * CENTIMETRES_PER_INCH, y * CENTIMETRES_PER_INCH);
    }

    static Optional<Resolution> perMetre(int x, int y) {
        return perInch(fromMetres(x), fromMetres(y));
    }

    /** 11811 pixels a metre are the nearest that a PNG comes to 300 an inch, which is what was meant. */
    private static double fromMetres(int pixels) {
        double whole = Math.rint(pixels * METRES_PER_INCH);
        return toMetres(whole) == pixels ? whole : pixels * METRES_PER_INCH;
    }

    static int toMetres(double perInch) {
        return (int) Math.round(perInch / METRES_PER_INCH);
    }

    Resolution transposed() {
        return new Resolution(y, x);
    }
}
