package org.reweave.demo;

/** What the demo removes. */
final class Clutter {
    private Clutter() {}

    /** A badge with the letters TV, around the origin. */
    static void logo(Brush brush, double x, double y) {
        brush.paint(Brush.disc(Math.max(0, Math.abs(x) - 20), y, 22), 0xE0263C, 1);
        double letterT = Math.min(Brush.box(x + 15, y + 10, 12, 2.5), Brush.box(x + 15, y, 2.5, 12));
        double letterV = Math.max(Math.abs(Math.abs(x - 14) - 0.42 * (12 - y)) - 2.7, Math.abs(y) - 12.5);
        brush.paint(Math.min(letterT, letterV), 0xFFFFFF, 1);
    }

    /** A striped balloon with a basket, around the origin. */
    static void balloon(Brush brush, double x, double y) {
        double cone = Math.max((Math.abs(x) - 0.72 * (58 - y)) / 1.23, Math.abs(y - 36) - 14);
        double shade = 1 - 0.004 * (x + y);
        double skin = Math.min(Brush.disc(x, y, 38), cone);
        brush.paint(Math.max(Math.abs(Math.abs(x) - 5) - 0.6, Math.abs(y - 55) - 7), 0x30281E, 1);
        brush.paint(Brush.box(x, y - 66, 8, 6), 0x7A5530, 1);
        brush.paint(skin, 0xF2B21C, shade);
        brush.paint(Math.max(skin, Math.abs(Brush.inCell(x * (1 + y * y / 2600), 22)) - 5.5), 0x7B2D8E, shade);
    }
}
