package org.reweave.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.lang.invoke.VarHandle;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/**
 * A wait in which a stage sleeps until the one before it moves on. Disruptor's own blocking strategy sleeps only for
 * the producer, and spins for an earlier stage, which takes a whole core from the stage that is being waited for.
 */
final class SleepingWait implements WaitStrategy {
    private final Queue<Sleeper> sleepers = new ConcurrentLinkedQueue<>();

    private static final class Sleeper {
        private final Thread thread = Thread.currentThread();
        private final Sequence dependency;
        private final long sequence;

        Sleeper(Sequence dependency, long sequence) {
            this.dependency = dependency;
            this.sequence = sequence;
        }

        boolean isDue() {
            return dependency.get() >= sequence;
        }
    }

    @Override
    public long waitFor(long sequence, Sequence cursor, Sequence dependency, SequenceBarrier barrier)
            throws AlertException, InterruptedException {
        Sleeper sleeper = new Sleeper(dependency, sequence);
        sleepers.add(sleeper);
        try {
            while (!Thread.interrupted()) {
                if (sleeper.isDue()) {
                    return dependency.get();
                }
                barrier.checkAlert();
                LockSupport.park(this);
            }
            throw new InterruptedException();
        } finally {
            sleepers.remove(sleeper);
        }
    }

    /** Wakes only those that can go on: each thread that wakes may take the core from one that is working. */
    @Override
    public void signalAllWhenBlocking() {
        // A sequence is set without a fence, and might otherwise be seen only after a new sleeper was missed here.
        VarHandle.fullFence();
        for (Sleeper sleeper : sleepers) {
            if (sleeper.isDue()) {
                LockSupport.unpark(sleeper.thread);
            }
        }
    }
}
