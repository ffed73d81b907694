package org.reweave.view.widget;

import java.util.List;
import org.reweave.view.window.Area;
import org.reweave.view.window.Canvas;
import org.reweave.view.window.Colour;

/** Line drawings on a grid of 16 points. Each path is x and y in turn; one that starts with a star is filled. */
public enum Icon {
    OPEN("2 13 2 3 6 3 8 5 13 5 13 7", "2 13 4 7 15 7 13 13 2 13"),
    SAVE("2 2 11 2 14 5 14 14 2 14 2 2", "5 2 5 5.5 10 5.5", "5 14 5 9 11 9 11 14"),
    EXPORT("8 10 8 2", "5 5 8 2 11 5", "3 9 3 14 13 14 13 9"),
    UNDO("5.5 3 2.5 6 5.5 9", "2.5 6 10 6 12 6.6 13.3 8 13.6 9.5 13.3 11 12 12.4 10 13 7 13"),
    REDO("10.5 3 13.5 6 10.5 9", "13.5 6 6 6 4 6.6 2.7 8 2.4 9.5 2.7 11 4 12.4 6 13 9 13"),
    BRUSH("6 8.5 12.5 2 14 3.5 7.5 10 6 8.5", "*1.5 14.5 2.8 13 3 10.8 4.6 9.5 6.5 11.4 6 13.3 4 14.4"),
    ERASER("6.5 13.5 4.5 13.5 2 11 10 3 14 7 7.5 13.5 14 13.5", "5.5 7.5 9.5 11.5"),
    BOX(
            "2 5 2 3 4 3",
            "7 3 9 3",
            "12 3 14 3 14 5",
            "14 11 14 13 12 13",
            "7 13 9 13",
            "4 13 2 13 2 11",
            "2 7.7 2 8.3",
            "14 7.7 14 8.3"),
    PAN(
            "8 1.5 8 14.5",
            "1.5 8 14.5 8",
            "6 3.5 8 1.5 10 3.5",
            "6 12.5 8 14.5 10 12.5",
            "3.5 6 1.5 8 3.5 10",
            "12.5 6 14.5 8 12.5 10"),
    PLAY("*4 2 14 8 4 14"),
    PAUSE("*3.5 2.5 6.5 2.5 6.5 13.5 3.5 13.5", "*9.5 2.5 12.5 2.5 12.5 13.5 9.5 13.5"),
    FIRST("3.5 3.5 3.5 12.5", "*13 3 5.5 8 13 13"),
    LAST("12.5 3.5 12.5 12.5", "*3 3 10.5 8 3 13"),
    BACK("10 3.5 5.5 8 10 12.5"),
    FORWARD("6 3.5 10.5 8 6 12.5"),
    UP("8 13 8 3", "4 7 8 3 12 7"),
    PLUS("8 3.5 8 12.5", "3.5 8 12.5 8"),
    MINUS("3.5 8 12.5 8"),
    CLOSE("4 4 12 12", "12 4 4 12"),
    CHECK("4 8.3 7 11 12 5"),
    DELETE("2.5 4 13.5 4", "6 4 6 2 10 2 10 4", "4 4 4.6 14 11.4 14 12 4"),
    FIND(
            "7 2 9.5 2.7 11.3 4.5 12 7 11.3 9.5 9.5 11.3 7 12 4.5 11.3 2.7 9.5 2 7 2.7 4.5 4.5 2.7 7 2",
            "10.7 10.7 14 14"),
    FOLDER("2 13 2 3 6 3 8 5 14 5 14 13 2 13"),
    FILE("3.5 2 9 2 12.5 5.5 12.5 14 3.5 14 3.5 2", "9 2 9 5.5 12.5 5.5"),
    KEY("*8 3 13 8 8 13 3 8"),
    KEYS("1.5 4 14.5 4 14.5 12.5 1.5 12.5 1.5 4", "5.5 10 10.5 10", "4.3 7 4.7 7", "7.8 7 8.2 7", "11.3 7 11.7 7");

    public static final float SIZE = 16;

    private static final float LINE = 1.4f;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> paths;

    Icon(String... paths) {
        this.paths = List.of(paths);
    }

    /** In the middle of an area. */
    public void draw(Canvas canvas, Area area, Colour colour) {
        if (!canvas.isPainting()) {
            return;
        }
        Area square = area.centred(SIZE, SIZE);
        for (String path : paths) {
            String[] numbers = path.replace("*", "").split(" ", -1);
            float[] points = new float[numbers.length];
            for (int i = 0; i < points.length; i++) {
                points[i] = Float.parseFloat(numbers[i]) + (i % 2 == 0 ? square.x() : square.y());
            }
            if (path.startsWith("*")) {
                canvas.polygon(colour, points);
            } else {
                canvas.line(LINE, colour, points);
            }
        }
    }
}
