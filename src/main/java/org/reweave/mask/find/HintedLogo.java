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
    private static final int SAMPLES = 32;

    /** Samples that score less than these shares of the best ones may lack the logo, and surely do. */
    private static final float PRESENT = 0.8f;

    private static final float ABSENT = 0.7f;

    private final SearchContext finding;
    private final SearchTargets.Hint hint;
    private final Rect window;
    private final Reservoir reservoir;
    private long fittedWith;

    HintedLogo(SearchTargets.Hint hint, SearchContext finding) {
        this.finding = finding;
        this.hint = hint;
        window = hint.box()
                .grow(Math.max(12, hint.box().shortSide() / 4))
                .intersect(finding.format().bounds());
        reservoir = new Reservoir(window, SAMPLES);
    }

    SearchTargets.Hint hint() {
        return hint;
    }

    long frames() {
        return reservoir.offered();
    }

    void see(Frame frame) {
        if (hint.span().contains(frame.seconds())) {
            reservoir.offer(frame, 0, 0, 1);
        }
    }

    boolean isFitDue() {
        return LogoLead.isFitDue(frames(), fittedWith, finding.format());
    }

    Optional<LogoLead> lead() {
        fittedWith = frames();
        List<Sample> all = reservoir.full();
        if (all.isEmpty()) {
            return Optional.empty();
        }
        EdgeTemplate template = EdgeTemplate.of(
                YccImage.meanOf(finding.read(all, window)), window, List.of(hint.box()), finding.colours());
        ToDoubleFunction<Sample> score =
                sample -> template.match(sample.part(), Math.round(sample.x()), Math.round(sample.y()))
                        .score();
        double best = new Quantiles().of(all.size(), k -> (float) score.applyAsDouble(all.get(k)), 0.8f);
        List<Sample> present = all.stream()
                .filter(sample -> score.applyAsDouble(sample) >= Math.min(best, PRESENT * best))
                .toList();
        List<Sample> without = all.stream()
                .filter(sample -> score.applyAsDouble(sample) < ABSENT * best)
                .sorted(Comparator.comparingDouble(score))
                .limit(2)
                .toList();
        Proposal proposal = new Proposal(hint.box(), linesIn(present), Proposal.Origin.MEAN).within(hint.box());
        List<LogoLead.Place> here = List.of(new LogoLead.Place(0, 0));
        return finding.matte(proposal, window, present, without)
                .map(logo -> LogoLead.of(logo, proposal, window, here, hint.span(), LogoLead.Search.NOWHERE));
    }

    /** The text in the samples' mean, as it is or enhanced, whichever shows more. */
    private List<TextLine> linesIn(List<Sample> samples) {
        Sample first = samples.get(0);
        MeanPicture mean = new MeanPicture(first.part().format());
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
        return finding.detect(input).stream()
                .map(line -> line.moved(-Math.round(first.x()), -Math.round(first.y())))
                .filter(line -> line.box().shareIn(hint.box()) > 0.7)
                .toList();
    }
}
