package org.reweave.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.Sequencer;
import com.lmax.disruptor.SingleProducerSequencer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.reweave.image.VideoFormat;

/**
 * The Disruptor ring of slots, with one producer and a chain of readers. The end of the stream is a last, empty
 * sequence number; a reader that reaches it moves past every number, which releases the readers that trail it.
 */
final class FrameRing {

    private static final long PAST_THE_END = Long.MAX_VALUE / 2;

    private final SleepingWait wait = new SleepingWait();
    private final VideoFormat format;
    private final long firstNumber;
    private final Slot[] slots;
    private final Sequencer sequencer;
    private final List<Reader> readers = new ArrayList<>();
    private volatile long frameCount = Long.MAX_VALUE;

    /**
     * Disruptor's own buffer has a power of two of slots, which could double the memory, so only its sequencer is used.
     */
    FrameRing(VideoFormat format, int size, long firstNumber) {
        this.firstNumber = firstNumber;
        this.format = format;
        slots = new Slot[size];
        sequencer = new SingleProducerSequencer(Integer.highestOneBit(2 * size - 1), wait);
    }

    private Slot slot(long number) {
        return slots[(int) (number % slots.length)];
    }

    /** Adds a reader that follows others, or the producer if there are none. All are added before any frame is. */
    Reader follow(List<Reader> leaders, int lookahead, int lookbehind) {
        Sequence[] sequences = leaders.stream().map(leader -> leader.done).toArray(Sequence[]::new);
        Reader reader = new Reader(sequencer.newBarrier(sequences), lookahead, lookbehind);
        readers.add(reader);
        return reader;
    }

    /** Waits until no reader needs the slot of the next frame. Disruptor's own claim would poll for that. */
    Slot claim() throws InterruptedException {
        long next = sequencer.getCursor() + 1;
        for (Reader reader : readers) {
            await(reader.progress, next - Math.min(reader.mostBehind, slots.length - reader.lookbehind));
        }
        if (next < slots.length) {
            // Clearing a ring's memory takes long enough to be worth doing while the first frames are under way.
            slots[(int) next] = new Slot(format);
        }
        return slot(next);
    }

    /** Hands the claimed slot to the readers. The source has passed over so many frames before it. */
    void publish(long passedOver) {
        long number = sequencer.next();
        slot(number).arrive(firstNumber + number + passedOver, System.nanoTime());
        sequencer.publish(number);
    }

    /** Ends the stream, leaving the claimed slot unused. */
    void end() {
        frameCount = Math.min(frameCount, sequencer.getCursor() + 1);
        sequencer.publish(sequencer.next());
    }

    private static void await(SequenceBarrier barrier, long sequence) throws InterruptedException {
        try {
            barrier.waitFor(sequence);
        } catch (AlertException | com.lmax.disruptor.TimeoutException e) {
            throw new IllegalStateException("the ring uses neither alerts nor time-outs", e);
        }
    }

    /** One thread's place in the ring. */
    final class Reader implements FrameWindow {
        private final Sequence done = new Sequence();
        private final SequenceBarrier progress = sequencer.newBarrier(done);
        private final SequenceBarrier leaders;
        private final int lookahead;
        private final int lookbehind;
        private int mostBehind = Integer.MAX_VALUE;
        private @Nullable Reader follower;
        private int mostLead;
        private long current = -1;

        private Reader(SequenceBarrier leaders, int lookahead, int lookbehind) {
            this.leaders = leaders;
            this.lookahead = lookahead;
            this.lookbehind = lookbehind;
        }

        /** Passes the current frame on and waits for the next one and its lookahead; false at the end. */
        boolean advance() throws InterruptedException {
            announce(current);
            current++;
            if (follower != null) {
                await(follower.progress, current - mostLead);
            }
            for (int offset = 0; offset <= lookahead && current + offset < frameCount; offset++) {
                await(leaders, current + offset);
            }
            if (current < frameCount) {
                return true;
            }
            announce(PAST_THE_END);
            return false;
        }

        /**
         * Holds the producer back to so many frames that this reader has not passed. Called before any frame is added.
         */
        void keepWithin(int frames) {
            mostBehind = frames;
        }

        /** Holds this reader to so many frames that a follower has not passed. Called before any frame is added. */
        void lead(Reader next, int frames) {
            follower = next;
            mostLead = frames;
        }

        /** Ends the stream before the current frame, for the readers that follow this one. The others must be stopping.
         */
        void endStreamHere() {
            frameCount = Math.min(frameCount, current);
            announce(PAST_THE_END);
        }

        private void announce(long sequence) {
            done.set(sequence);
            wait.signalAllWhenBlocking();
        }

        @Override
        public Slot at(int offset) {
            if (offset > ahead() || offset < -behind()) {
                throw new IndexOutOfBoundsException(offset);
            }
            return slot(current + offset);
        }

        @Override
        public int ahead() {
            return (int) Math.min(lookahead, frameCount - 1 - current);
        }

        @Override
        public int behind() {
            return (int) Math.min(lookbehind, current);
        }
    }
}
