package org.reweave.demo;

/** The worlds that the demo's camera looks at. */
final class Scenery {
    private static final int[] WALLS = {0xB5573C, 0xD9B382, 0x8FA6A0, 0xC98B5A, 0xE0D3BC};
    private static final int[] PETALS = {0xF4F0E0, 0xF2C831, 0xD9484A, 0x8E7BD8};
    private static final double HOUSE_WIDTH = 132;
    private static final double STREET = 270;

    private Scenery() {}

    static void town(Brush brush, double x, double y) {
        sky(brush, x, y);
        house(brush, x, y);
        double row = Math.floor(y / 11);
        double shifted = x + 9 * row;
        brush.paint(STREET - y, 0x4A4640, 1);
        double stone = Brush.box(Brush.inCell(shifted, 19), Brush.inCell(y, 11), 8.4, 4.5);
        brush.paint(
                Math.max(STREET + 2 - y, stone),
                0x8C867C,
                0.8 + 0.35 * Noise.cell(shifted / 19, row) + 0.2 * Noise.fractal(x, y, 6, 2));
    }

    private static void house(Brush brush, double x, double y) {
        double number = Math.floor(x / HOUSE_WIDTH);
        double across = Brush.inCell(x, HOUSE_WIDTH);
        double eaves = 20 + 70 * Noise.cell(number, 1);
        double gable = (eaves - 38 + 0.6 * Math.abs(across) - y) / 1.17;
        brush.paint(gable, 0x5A3B36, 1 + 0.3 * Noise.fractal(x, y, 5, 2));
        double shifted = x + 8 * Math.floor(y / 7);
        double wall = Math.max(gable + 7, Math.abs(across) - HOUSE_WIDTH / 2 + 1.5);
        int colour = WALLS[(int) (WALLS.length * Noise.cell(number, 2))];
        brush.paint(wall, colour, 0.72);
        double brick = Brush.box(Brush.inCell(shifted, 16), Brush.inCell(y, 7), 7.4, 2.9);
        brush.paint(
                Math.max(wall, brick),
                colour,
                0.88 + 0.16 * Noise.cell(shifted / 16, y / 7) + 0.16 * Noise.fractal(x, y, 40, 4));
        double windowX = Brush.inCell(x, HOUSE_WIDTH / 3);
        double windowY = Brush.inCell(y - eaves, 58);
        double window = Math.max(eaves - y, Brush.box(windowX, windowY, 12, 17));
        brush.paint(window, 0xF1EDE4, 1);
        double pane = Math.max(window + 2.5, 0.8 - Math.min(Math.abs(windowX), Math.abs(windowY + 4)));
        brush.paint(pane, 0x35506B, 1 + 0.9 * Noise.fractal(x, y, 30, 2));
    }

    static void meadow(Brush brush, double x, double y) {
        sky(brush, x, y);
        brush.paint(80 + 60 * Noise.fractal(x, 0, 190, 5) - y, 0x6F8296, 1 + 0.3 * Noise.fractal(x, y, 36, 4));
        brush.paint(140 + 34 * Noise.fractal(x, y, 44, 4) - y, 0x2F5A32, 1 + 0.8 * Noise.fractal(x, y, 14, 3));
        double field = 186 + 14 * Noise.fractal(x, 9, 260, 2) - y;
        brush.paint(
                field, 0x76A23F, 1 + 0.25 * Noise.fractal(x, 3 * y, 120, 3) + 0.3 * Noise.fractal(x, y / 2.5, 5, 2));
        double post = Brush.box(Brush.inCell(x, 74), y - 214, 3.5, 28);
        double rail = Math.abs(Math.abs(y - 210) - 10) - 2.5;
        brush.paint(Math.min(post, rail), 0x8A6844, 1 + 0.4 * Noise.fractal(x / 4, y, 4, 2));
        double kind = Noise.cell(x / 24, y / 24);
        double flower = Brush.disc(
                Brush.inCell(x, 24) + 14 * Noise.cell(x / 24, y / 24 + 99) - 7,
                Brush.inCell(y, 24) + 14 * Noise.cell(x / 24 + 99, y / 24) - 7,
                1.5 + 2 * kind);
        brush.paint(Math.max(240 - y, flower), PETALS[(int) (kind * 40) % PETALS.length], 1);
    }

    private static void sky(Brush brush, double x, double y) {
        brush.blend(1, 0x5F9BD8, 1);
        brush.blend(y / 260, 0xD5E6F2, 1);
        brush.blend(1.8 * Noise.fractal(x, 2.2 * y, 150, 5), 0xFFFFFF, 1);
    }
}
