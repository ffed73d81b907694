package org.reweave.exemplar.curve;

import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.PriorityBlockingQueue;
import org.reweave.compute.Norm;
import org.reweave.compute.Shortlist;
import org.reweave.compute.Workers;

/**
 * One outside-in search for the k nearest points of a curve (Dahmen and others, sections II-D and II-F). Threads take
 * the nearest waiting interval from one queue, and drop any that lies further off than the k-th neighbour so far.
 */
final class NeighbourSearch {
    /** The paper's ν, in points: a shorter interval is searched by the thread that took it. */
    private static final int SHARED_INTERVAL = 2048;

    private final ZCurve curve;
    private final int[] query;
    private final boolean squared;
    private final Queue<Job> jobs = new PriorityBlockingQueue<>(64, Comparator.comparingInt(Job::distance));
    private final Shortlist neighbours;
    private volatile int radius = Integer.MAX_VALUE;

    private record Job(ZCurve.Interval interval, int distance) {}

    NeighbourSearch(ZCurve curve, int[] query, int count, Norm norm) {
        this.curve = curve;
        this.query = query;
        squared = norm == Norm.SQUARED;
        neighbours = new Shortlist(count);
    }

    int[] run(ZCurve.Interval whole, Workers workers) {
        jobs.add(jobFor(whole));
        workers.forEach(Math.min(workers.threads(), 1 + whole.end() / SHARED_INTERVAL), thread -> work());
        return neighbours.ids();
    }

    private void work() {
        for (Job job = jobs.poll(); job != null && job.distance <= radius; job = jobs.poll()) {
            descend(job);
        }
    }

    /** Goes on into the nearer half. The further one waits in the queue if it is long, and else comes next. */
    private void descend(Job job) {
        if (job.distance > radius) {
            return;
        }
        ZCurve.Interval lower = job.interval.lower();
        ZCurve.Interval upper = job.interval.upper();
        if (lower == null || upper == null) {
            scan(job.interval);
            return;
        }
        Job one = jobFor(lower);
        Job other = jobFor(upper);
        Job further = one.distance <= other.distance ? other : one;
        boolean shared = further.interval.end() - further.interval.first() > SHARED_INTERVAL;
        if (shared && further.distance <= radius) {
            jobs.add(further);
        }
        descend(one.distance <= other.distance ? one : other);
        if (!shared) {
            descend(further);
        }
    }

    private Job jobFor(ZCurve.Interval interval) {
        int distance = 0;
        for (int d = 0; d < query.length; d++) {
            distance += term(Math.max(0, Math.max(interval.low(d) - query[d], query[d] - interval.high(d))));
        }
        return new Job(interval, distance);
    }

    private void scan(ZCurve.Interval interval) {
        byte[] points = curve.points();
        int limit = radius;
        for (int position = interval.first(); position < interval.end(); position++) {
            int distance = 0;
            for (int d = 0; d < query.length; d++) {
                distance += term((points[position * query.length + d] & 0xFF) - query[d]);
            }
            if (distance <= limit) {
                limit = admit(distance, curve.idAt(position));
            }
        }
    }

    private synchronized int admit(int distance, int id) {
        neighbours.offer(distance, id);
        radius = (int) neighbours.bar();
        return radius;
    }

    private int term(int difference) {
        return squared ? difference * difference : Math.abs(difference);
    }
}
