package org.reweave.link;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.reweave.image.Samples;
import org.reweave.image.VideoFormat;
import org.reweave.pipeline.Slot;
import org.reweave.sparse.SamplePattern;
import org.reweave.sparse.SendingOrder;

/** Puts what arrived of each frame into a slot, on one clock and at one size, whatever sessions they come from. */
final class FrameUnpacker {
    private final VideoFormat format;
    private final long seed;
    private final Samples sent = new Samples();
    private final BitSet present = new BitSet();
    private @Nullable Session session;
    private long nextTime;
    private long duration;

    /** The offset takes the session's times, in the output's ticks, to the output's. */
    private record Session(SessionId id, SamplePattern pattern, long offset) {}

    FrameUnpacker(VideoFormat format, long seed) {
        this.format = format;
        this.seed = seed;
        nextTime = format.timing().start();
        duration = format.timing().ticksPerFrame();
    }

    void unpack(ReceivedFrame arrived, Slot slot) {
        long time = nextTime;
        slot.samples().reshape(arrived.samples(), arrived.header().channels());
        if (arrived.samples() > 0) {
            Datagram any = arrived.datagrams().iterator().next();
            double scale = arrived.header().format().timing().tick().value()
                    / format.timing().tick().value();
            long own = Math.round(any.time() * scale);
            if (session == null || !session.id.equals(arrived.session())) {
                session = new Session(arrived.session(), arrived.header().samplePattern(seed), nextTime - own);
            }
            time = Math.max(own + session.offset, nextTime - duration + 1);
            duration = Math.max(1, Math.round(any.duration() * scale));
            gather(arrived, session.pattern);
            compact(arrived.header().format(), slot.samples());
        }
        slot.frame().setTime(time, duration);
        nextTime = time + duration;
    }

    private void gather(ReceivedFrame arrived, SamplePattern pattern) {
        int channels = arrived.header().channels();
        sent.reshape(pattern.count(), channels);
        pattern.place(arrived.number(), sent);
        SendingOrder order = SendingOrder.of(pattern.count(), arrived.number());
        present.clear();
        for (Datagram datagram : arrived.datagrams()) {
            for (int i = 0; i < datagram.samples(); i++) {
                int sample = order.sampleAt(datagram.first() + i);
                present.set(sample);
                System.arraycopy(datagram.values(), i * channels, sent.values(), sample * channels, channels);
            }
        }
    }

    private void compact(VideoFormat sentFormat, Samples into) {
        int channels = into.channels();
        for (int i = 0, sample = present.nextSetBit(0); sample >= 0; i++, sample = present.nextSetBit(sample + 1)) {
            into.place(i, (int) ((long) sent.x(sample) * format.width() / sentFormat.width()), (int)
                    ((long) sent.y(sample) * format.height() / sentFormat.height()));
            System.arraycopy(sent.values(), sample * channels, into.values(), i * channels, channels);
        }
    }
}
