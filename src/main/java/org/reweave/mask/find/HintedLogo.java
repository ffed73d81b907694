package org.reweave.mask.find;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.reweave.image.Frame;
import org.reweave.image.Quantiles;
import org.reweave.image.Rect;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.DetectorInput;
import org.reweave.mask.detect.TextLine;

/** The logo in a box that the user drew. It needs no confirming, only telling from the frames that lack it. */
final class HintedLogo {
    /** Frames that are kept for its matte. */
    private static final int SAMPLES = 32;

    /** Samples that score less than these shares of the best ones may lack the logo, and surely do. */
    private static final float PRESENT = 0.8f;

    private static final float ABSENT = 0.7f;
    /** The quantile of the samples' scores that counts as the best. */
    private static final float BEST = 0.8f;
    /** Pixels of scene around the box, to tell its motion and noise by. */
    private static final int LEAST_MARGIN = 12;
    /** A line is the logo's if this share of it lies in the box. */
    private static final double IN_BOX = 0.7;

    private final SearchContext context;
    private final SearchTargets.Hint hint;
    private final Rect window;
    private final UniformSampler sampler;
    private long fittedWith;

    HintedLogo(SearchTargets.Hint hint, SearchContext context) {
        this.context = context;
        this.hint = hint;
        window = hint.box()
                .grow(Math.max(LEAST_MARGIN, hint.box().shortSide() / 4))
                .intersect(context.format().bounds());
        sampler = new UniformSampler(window, SAMPLES);
    }

    SearchTargets.Hint hint() {
        return hint;
    }

    long frames() {
        return sampler.offered();
    }

    void see(Frame frame) {
        if (hint.span().contains(frame.seconds())) {
            sampler.offer(frame, 0, 0, 1);
        }
    }

    boolean isFitDue() {
        return LogoEstimate.isFitDue(frames(), fittedWith, context.format());
    }

    Optional<LogoEstimate> estimate() {
        fittedWith = frames();
        List<Sample> all = sampler.full();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        EdgeTemplate template = EdgeTemplate.of(
                YccImage.meanOf(context.read(all, window)), window, List.of(hint.box()), context.colours());
        ToDoubleFunction<Sample> score =
                sample -> template.match(sample.part(), Math.round(sample.x()), Math.round(sample.y()))
                        .score();
        double best = new Quantiles().of(all.size(), k -> (float) score.applyAsDouble(all.get(k)), BEST);
        List<Sample> present = all.stream()
                .filter(sample -> score.applyAsDouble(sample) >= Math.min(best, PRESENT * best))
                .toList();
        List<Sample> backgrounds = all.stream()
                .filter(sample -> score.applyAsDouble(sample) < ABSENT * best)
                .sorted(Comparator.comparingDouble(score))
                .limit(2)
                .toList();
        Proposal proposal = new Proposal(hint.box(), linesIn(present), Proposal.Origin.MEAN).within(hint.box());
        List<LogoEstimate.Place> here = List.of(new LogoEstimate.Place(0, 0));
        return context.matte(proposal, window, present, backgrounds)
                .map(logo -> LogoEstimate.of(logo, proposal, window, here, hint.span(), LogoEstimate.Search.NOWHERE));
    }

    /** The text in the samples' mean, as it is or enhanced, whichever shows more. */
    private List<TextLine> linesIn(List<Sample> samples) {
        Sample first = samples.get(0);
        TemporalMean mean = new TemporalMean(first.part().format());
        samples.forEach(sample -> mean.add(sample.part()));
        Rect area = first.part().format().bounds();
        DetectorInput input = DetectorInput.of(mean.mean(), area, DetectorInput.scaleFor(area));
        return Stream.of(input, input.enhanced())
                .map(each -> linesIn(each, first))
                .max(Comparator.comparingInt(lines ->
                        lines.stream().mapToInt(line -> line.box().longSide()).sum()))
                .orElseThrow();
    }

    private List<TextLine> linesIn(DetectorInput input, Sample first) {
        return context.detect(input).stream()
                .map(line -> line.moved(-Math.round(first.x()), -Math.round(first.y())))
                .filter(line -> line.box().shareIn(hint.box()) > IN_BOX)
                .toList();
    }
}
