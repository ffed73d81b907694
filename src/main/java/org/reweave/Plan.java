package org.reweave;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.reweave.compute.Kernels;
import org.reweave.concurrent.Background;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.fill.VideoFill;
import org.reweave.io.Location;
import org.reweave.mask.MaskStage;
import org.reweave.media.input.ReadOptions;
import org.reweave.pipeline.Pipeline;
import org.reweave.pipeline.Source;
import org.reweave.view.Window;

/** All that a restoration was told, and how that becomes a pipeline. */
final class Plan {
    final Recorder recorder = new Recorder();
    final Holes holes = new Holes();
    final Inventing inventing = new Inventing();
    Feed feed;
    Optional<Preset> preset = Optional.empty();
    Settings settings = Settings.NONE;
    boolean shown;

    Plan(Feed feed) {
        this.feed = feed;
        holes.carried = feed instanceof Feed.Memory;
    }

    void assemble(Run run, ReadOptions reading, List<Location> places) {
        boolean recorded = !places.isEmpty() || !recorder.receivers.isEmpty();
        check(recorded);
        run.policy().protect(feed.keyFile().stream().toList());
        run.checkEarly(feed.place(), places);
        Optional<Future<?>> rehearsal =
                Optional.of(feed).filter(Feed::mayBeLive).map(any -> JitWarmUp.begin(reading.threads()));
        // A camera that is opened later misses nothing, and then drops no frames at the start.
        rehearsal.filter(any -> feed.place() instanceof Location.Camera).ifPresent(Background::await);
        Feed.Opened input = feed.open(reading);
        Optional<Viewing> viewing = shown ? Optional.of(new Viewing(input.source())) : Optional.empty();
        Pipeline pipeline = run.startFrom(viewing.map(Viewing::source).orElse(input.source()));
        run.policy().protect(input.files());

        Settings chosen = choose(input.source(), run);
        Kernels kernels = run.computeOn(chosen.device().orElseThrow(), reading.threads());
        input.rebuild().apply(kernels).ifPresent(pipeline::add);
        if (recorder.compare || shown) {
            pipeline.add(feed.keepBefore());
        }
        Optional<Masking> masking = Optional.empty();
        if (!holes.isEmpty() || shown) {
            int lookahead = chosen.lookahead().orElseThrow();
            masking = Optional.of(new Masking(
                    holes,
                    new Masking.Means(run, kernels, lookahead, feed, input, reading, viewing.map(Viewing::sketch))));
            masking.get().addTo(pipeline, MaskStage.Purpose.REMOVE);
            if (recorded || shown) {
                // A file that is recorded gives the same frames on every run, so its fill has no deadline.
                boolean hurried = input.source().isLive() || !recorded;
                chosen.addFill(
                        pipeline, kernels, inventing, hurried ? VideoFill.Deadline.LIVE : VideoFill.Deadline.NONE, run);
            }
        }

        viewing.ifPresent(window -> window.addTo(pipeline, feed.place(), run));
        Optional<Duration> patience =
                Optional.of(reading.timeout()).filter(any -> places.size() + recorder.receivers.size() == 1 && !shown);
        recorder.addTo(pipeline, run, places, input, reading, patience);
        masking.ifPresent(masks -> masks.find(pipeline, recorded || shown));
        rehearsal.ifPresent(input.source().isLive() ? Background::await : needless -> needless.cancel(true));
    }

    private void check(boolean recorded) {
        if (!recorded && recorder.masksOut.isEmpty() && !shown) {
            throw new BadInputException(
                    "there is no output; name one with " + Setting.OUTPUT + ", or add " + Setting.SHOW);
        }
        holes.check();
        if (shown) {
            Window.requireDisplay();
        } else if (holes.isEmpty() && (feed.needsHoles() || recorder.masksOut.isPresent())) {
            throw new BadInputException("say what to remove, with " + Setting.BOX + ", " + Setting.MASK + ", "
                    + Setting.LOGO + ", " + Setting.CAPTIONS + ", " + Setting.TEXT + ", " + Setting.MOVING + " or "
                    + Setting.PROJECT);
        }
    }

    private Settings choose(Source source, Run run) {
        Preset usual = source.isLive() || shown ? Preset.LIVE : Preset.BALANCED;
        Settings chosen = settings.over(preset.orElse(usual).settings().scaledFor(source.format()));
        return source.isStill() || (holes.isEmpty() && !shown)
                ? chosen.withLookahead(0)
                : chosen.fitted(settings, source.format(), run::warn);
    }
}
