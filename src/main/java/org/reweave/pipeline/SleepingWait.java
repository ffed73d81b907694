package org.reweave.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.WaitStrategy;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A wait in which a stage sleeps until the one before it moves on. Disruptor's own blocking strategy sleeps only for
 * the producer, and spins for an earlier stage, which takes a whole core from the stage that is being waited for.
 */
final class SleepingWait implements WaitStrategy {
    private final Lock lock = new ReentrantLock();
    private final Condition moved = lock.newCondition();

    @Override
    public long waitFor(long sequence, Sequence cursor, Sequence dependency, SequenceBarrier barrier)
            throws AlertException, InterruptedException {
        lock.lockInterruptibly();
        try {
            while (dependency.get() < sequence) {
                barrier.checkAlert();
                moved.await();
            }
            return dependency.get();
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void signalAllWhenBlocking() {
        lock.lock();
        try {
            moved.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
