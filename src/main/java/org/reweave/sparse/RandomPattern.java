package org.reweave.sparse;

import java.util.stream.IntStream;
import org.reweave.image.Rect;
import org.reweave.image.Samples;

/**
 * The paper's sampling: distinct pixels, drawn uniformly and anew for each frame. They are the first of a keyed shuffle
 * of all pixels, a Feistel network on (x, y), so a sender needs no memory and visits no pixel that it does not send.
 */
final class RandomPattern implements SamplePattern {
    private static final int ROUNDS = 4;

    private final int width;
    private final int height;
    private final int count;
    private final int key;

    RandomPattern(Rect frame, Share share, long seed) {
        width = frame.width();
        height = frame.height();
        count = share.ofPixels(frame.area());
        key = PatternHash.patternKey(seed);
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public void place(long frame, Samples samples) {
        int frameKey = PatternHash.word(key, (int) frame);
        int[] keys = IntStream.range(0, 2 * ROUNDS)
                .map(i -> PatternHash.word(frameKey, i))
                .toArray();
        for (int i = 0; i < count; i++) {
            int x = i % width;
            int y = i / width;
            for (int round = 0; round < ROUNDS; round++) {
                x = step(x, PatternHash.word(keys[2 * round], y), width);
                y = step(y, PatternHash.word(keys[2 * round + 1], x), height);
            }
            samples.place(i, x, y);
        }
    }

    private static int step(int place, int word, int size) {
        int moved = place + PatternHash.below(word, size);
        return moved >= size ? moved - size : moved;
    }
}
