package org.reweave.sparse.temporal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.image.Frame;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.sparse.Efan;
import org.reweave.sparse.PatternKind;
import org.reweave.sparse.Rebuilder;
import org.reweave.sparse.SamplePattern;
import org.reweave.sparse.SampleStage;
import org.reweave.sparse.SendingOrder;
import org.reweave.sparse.Share;
import org.reweave.sparse.SingleFrameFilter;

/** A clip's samples, which tests rebuild with one filter or another. */
public record SparseClip(VideoFormat format, Share share, List<Samples> frames) {
    private static final int SAMPLES_A_DATAGRAM = 390;

    public static SparseClip of(List<Frame> truth, PatternKind kind, double keep) {
        VideoFormat format = truth.get(0).format();
        SamplePattern pattern = kind.create(format.bounds(), Share.of(keep), 7);
        List<Samples> frames = new ArrayList<>();
        for (Frame frame : truth) {
            Samples samples = new Samples();
            SampleStage.sample(frame, pattern, frames.size(), samples);
            frames.add(samples);
        }
        return new SparseClip(format, Share.of(keep), frames);
    }

    /** Without a share of its datagrams, which are lost at random. */
    SparseClip losing(double lost) {
        Random random = new Random(1);
        List<Samples> left = new ArrayList<>();
        for (Samples all : frames) {
            SendingOrder order = SendingOrder.of(all.count(), left.size());
            double[] chances =
                    random.doubles(all.count() / SAMPLES_A_DATAGRAM + 1).toArray();
            int[] arrived = IntStream.range(0, all.count())
                    .filter(place -> chances[place / SAMPLES_A_DATAGRAM] >= lost)
                    .map(order::sampleAt)
                    .toArray();
            Samples some = new Samples();
            some.reshape(arrived.length, all.channels());
            for (int i = 0; i < arrived.length; i++) {
                some.place(i, all.x(arrived[i]), all.y(arrived[i]));
                System.arraycopy(
                        all.values(), arrived[i] * all.channels(), some.values(), i * all.channels(), all.channels());
            }
            left.add(some);
        }
        return new SparseClip(format, share, left);
    }

    List<Frame> efan() {
        try (Kernels kernels = Devices.cpu(2)) {
            return rebuild(new SingleFrameFilter(format, new Efan(kernels), kernels.workers()));
        }
    }

    List<Frame> temporal(Quality quality) {
        return temporal(quality, quality == Quality.LIVE ? 0 : frames.size(), 2);
    }

    /** So many frames can be read ahead. */
    List<Frame> temporal(Quality quality, int later, int threads) {
        try (Kernels kernels = Devices.cpu(threads)) {
            return temporal(quality, later, kernels);
        }
    }

    public List<Frame> temporal(Quality quality, int later, Kernels kernels) {
        Iterator<Samples> ahead = frames.subList(0, later).iterator();
        return rebuild(new TemporalFilter(
                format, share, quality, () -> ahead.hasNext() ? Optional.of(ahead.next()) : Optional.empty(), kernels));
    }

    private List<Frame> rebuild(Rebuilder rebuilder) {
        List<Frame> result = new ArrayList<>();
        try (rebuilder) {
            for (Samples samples : frames) {
                rebuilder.take(samples);
                result.add(new Frame(format));
                rebuilder.draw(result.get(result.size() - 1));
            }
        }
        return result;
    }
}
