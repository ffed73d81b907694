package org.reweave.image;

import java.util.Arrays;

/** A mask's unbroken rows of pixels, found once for loops that visit them many times. */
public final class Runs {
    /** For each run, its row, its first column and the column after its last. */
    private int[] runs = new int[3];

    private int length;

    /** Becomes the runs that a mask has now. */
    public Runs of(Mask mask) {
        length = 0;
        mask.forEachRun((y, from, to) -> {
            if (length == runs.length) {
                runs = Arrays.copyOf(runs, 2 * length);
            }
            runs[length++] = y;
            runs[length++] = from;
            runs[length++] = to;
        });
        return this;
    }

    public void forEach(Mask.RunVisitor visitor) {
        for (int i = 0; i < length; i += 3) {
            visitor.visit(runs[i], runs[i + 1], runs[i + 2]);
        }
    }
}
