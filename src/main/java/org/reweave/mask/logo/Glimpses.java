package org.reweave.mask.logo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.reweave.image.Frame;
import org.reweave.image.Picture;
import org.reweave.image.Rect;

/** One window of many frames, which all show a logo over different ground. */
final class Glimpses {
    /** More are thinned out, so that those kept span all that was seen. */
    private static final int MOST = 64;

    private final Rect window;
    private final List<Picture> pictures = new ArrayList<>();
    private final float[] sorted = new float[MOST];
    private int offered;
    private int stride = 1;

    Glimpses(Rect window) {
        this.window = window;
    }

    Rect window() {
        return window;
    }

    List<Picture> pictures() {
        return pictures;
    }

    /** How many were offered in all. */
    int offered() {
        return offered;
    }

    int channels() {
        return pictures.get(0).model().channels();
    }

    void offer(Frame frame) {
        if (pictures.size() == MOST) {
            IntStream.range(0, MOST / 2).forEach(kept -> pictures.remove(kept + 1));
            stride *= 2;
        }
        if (offered++ % stride == 0) {
            pictures.add(new Picture(frame.format().layout(), frame.format().colour()).read(frame, window));
        }
    }

    /** The median over the glimpses of something that is read from one channel of each. */
    float median(int channel, ToDoubleFunction<float[]> reading) {
        int count = pictures.size();
        for (int i = 0; i < count; i++) {
            sorted[i] = (float)
                    reading.applyAsDouble(pictures.get(i).channels()[channel].data());
        }
        Arrays.sort(sorted, 0, count);
        return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }
}
