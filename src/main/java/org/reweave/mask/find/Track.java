package org.reweave.mask.find;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.reweave.image.Frame;
import org.reweave.image.Rect;

/** One unbroken showing of a template: its trajectory, and samples of it for its matte. */
final class Track {
    /** A track ends once its template has been absent for this many seconds. */
    static final double GAP = 0.5;

    /** The same for one that could not have been seen. */
    private static final double UNSEEN_GAP = 4;
    /** Measured opacities that differ by less are as good as each other. */
    private static final float OPACITY_NOISE = 0.03f;

    private final EdgeTemplate template;
    private final Rect window;
    private final TemplateTracker tracker;
    private final Trajectory trajectory = new Trajectory();
    private final List<Sampler> samplers;
    private final List<Sample> backgrounds = new ArrayList<>();
    private double absentFor;
    private double seenUntil = Double.NaN;
    private double lastPresent = Double.NEGATIVE_INFINITY;

    /** Where a template is in one of a history's frames, and its speed in pixels a second. */
    record Start(int index, float x, float y, float speedX, float speedY) {
        static Start stationary(int index, float x, float y) {
            return new Start(index, x, y, 0, 0);
        }
    }

    /** Tracks the template both ways through the history. The window, in its pixels, is what is sampled. */
    Track(EdgeTemplate template, Rect window, FrameHistory history, Start start, List<Sampler> samplers) {
        this.template = template;
        this.window = window;
        this.samplers = samplers;
        List<Frame> frames = history.frames();
        TemplateTracker backward = new TemplateTracker(template, start.x, start.y, start.speedX, start.speedY);
        Deque<Observation> earlier = new ArrayDeque<>();
        double seen = frames.get(start.index).seconds();
        for (int k = start.index; k >= 0 && seen - frames.get(k).seconds() <= GAP; k--) {
            Observation observation = backward.step(frames.get(k));
            seen = observation.state() == Observation.State.ABSENT
                    ? seen
                    : frames.get(k).seconds();
            earlier.addFirst(observation);
        }
        earlier.removeLast();
        int index = start.index - earlier.size();
        for (Observation observation : earlier) {
            record(observation, frames.get(index++));
        }
        tracker = new TemplateTracker(template, start.x, start.y, start.speedX, start.speedY);
        for (; index < frames.size() && !(index > start.index && hasEnded()); index++) {
            see(frames.get(index));
        }
    }

    void see(Frame frame) {
        record(tracker.step(frame), frame);
    }

    private void record(Observation observation, Frame frame) {
        double before = seenUntil;
        seenUntil = observation.time().to();
        trajectory.add(observation);
        if (observation.isPresent()) {
            absentFor = 0;
            lastPresent = frame.seconds();
            samplers.forEach(sampler -> sampler.offer(frame, observation.x(), observation.y(), observation.opacity()));
        } else if (observation.state() == Observation.State.ABSENT) {
            absentFor += observation.time().to()
                    - (Double.isNaN(before) ? observation.time().from() : before);
            keepBackground(frame, observation);
        }
    }

    /** Keeps the faintest frame before the track, and the faintest after it, unless one nearer to it is as good. */
    private void keepBackground(Frame frame, Observation observation) {
        boolean before = lastPresent == Double.NEGATIVE_INFINITY;
        int last = backgrounds.size() - 1;
        boolean sameGap = last >= 0 && backgrounds.get(last).seconds() > lastPresent;
        float margin = before ? OPACITY_NOISE : -OPACITY_NOISE;
        if (samplers.isEmpty()
                || (sameGap && observation.opacity() > backgrounds.get(last).opacity() + margin)) {
            return;
        }
        if (sameGap || last >= 1) {
            backgrounds.remove(last);
        }
        Sample.of(frame, window, observation.x(), observation.y(), observation.opacity())
                .ifPresent(backgrounds::add);
    }

    boolean hasEnded() {
        return absentFor > GAP || trajectory.last().time().from() - lastPresent > UNSEEN_GAP;
    }

    /** Whether it is in the newest frame, and is not moving. */
    boolean isStationaryInView() {
        return trajectory.last().isPresent() && tracker.speedX() == 0 && tracker.speedY() == 0;
    }

    boolean wasSeen() {
        return lastPresent > Double.NEGATIVE_INFINITY;
    }

    EdgeTemplate template() {
        return template;
    }

    Trajectory trajectory() {
        return trajectory;
    }

    /** Samples of frames just before and after the track. */
    List<Sample> backgrounds() {
        return List.copyOf(backgrounds);
    }

    /** For another template that moves with this one. */
    Start withSameSpeed(int index) {
        return new Start(index, 0, 0, tracker.speedX(), tracker.speedY());
    }

    /** Where a rectangle of the template's was in a frame of late, if the template was present then. */
    Rect place(Rect inTemplate, double seconds) {
        Observation then = trajectory.at(seconds);
        return then.state() == Observation.State.ABSENT || then.time().from() > seconds
                ? Rect.EMPTY
                : inTemplate.shift(Math.round(then.x()), Math.round(then.y()));
    }
}
