package org.reweave.view.window;

/** Each part goes from 0 to 1. */
public record Colour(float red, float green, float blue, float alpha) {
    public static final Colour BLACK = of(0);
    public static final Colour WHITE = of(0xFFFFFF);

    public static Colour of(int rgb) {
        return new Colour((rgb >> 16) / 255f, (rgb >> 8 & 0xFF) / 255f, (rgb & 0xFF) / 255f, 1);
    }

    public Colour faded(float opacity) {
        return new Colour(red, green, blue, alpha * opacity);
    }

    /** A share of the way to another. */
    public Colour towards(Colour other, float share) {
        return new Colour(
                red + share * (other.red - red),
                green + share * (other.green - green),
                blue + share * (other.blue - blue),
                alpha + share * (other.alpha - alpha));
    }
}
