package org.reweave.mask.matting;

import java.util.List;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.image.Blob;
import org.reweave.image.Mask;
import org.reweave.image.Morphology;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;
import org.reweave.mask.overlay.Matte;

/** Outlines a logo, and fits its matte. It is filled instead wherever too little shows through. */
public final class LogoMatting {
    /** A logo is opaque if this share of its body is more opaque than the next. */
    private static final float SOLID_SHARE = 0.15f;

    private static final float SOLID = 0.66f;

    /** Thin strokes are mostly edge, which codecs blur, and the fill spans them well. */
    private static final float SOLID_IF_THIN = 0.52f;

    /** The least opacity of a logo's body, as against its soft edge. */
    private static final float BODY = 0.15f;

    /** Beside opaque parts, a see-through one is unblended only if a disc of this radius fits in it. */
    private static final int BROAD = 4;

    /** The height, in pixels, of a line whose strokes are broad enough to show a scene through them. */
    private static final int LARGE_LETTERS = 30;

    /** Fewer samples scatter too much to show a logo's edges, which are then taken from its letters' strokes. */
    private static final int MANY_SAMPLES = 16;

    private final Kernels kernels;
    private final YccConverter colours;

    public LogoMatting(Kernels kernels, VideoFormat format) {
        this.kernels = kernels;
        colours = new YccConverter(format);
    }

    /** None if nothing steady or lettered is found at the seed. */
    public Optional<Matte> solve(Evidence all) {
        Evidence evidence = all.diverse();
        YccImage mean = YccImage.meanOf(evidence.samples());
        SteadyOutliner steady = new SteadyOutliner(evidence, kernels.workers());
        Optional<LetterOutliner> outliner =
                evidence.lines().isEmpty() ? Optional.empty() : Optional.of(new LetterOutliner(evidence, mean));
        Mask letters = outliner.map(each -> each.outline(evidence.bounds())).orElse(evidence.blank());
        Mask strokes = outliner.filter(
                        any -> !steady.isStill() && evidence.samples().size() < MANY_SAMPLES)
                .map(LetterOutliner::strokes)
                .orElse(evidence.blank());
        Mask knownEdges = Morphology.grow(strokes, 2).remove(Morphology.shrink(strokes, 1));
        Mask found = steady.outline(letters);
        Mask near = Morphology.grow(found, evidence.pixels(0.9)).add(evidence.seed());
        Mask outline = BackgroundSubtraction.changed(evidence, mean, near).orElse(found);
        Mask support = Morphology.grow(outline, 1)
                .retain(evidence.blank().add(evidence.bounds().grow(-1)));
        if (support.isEmpty()) {
            return Optional.empty();
        }
        MatteSolver.Scene scene = steady.isStill() ? MatteSolver.Scene.STILL : MatteSolver.Scene.MOVING;
        Matte matte = fit(
                evidence,
                support,
                new MatteSolver.Context(steady.noiseAround(support), Morphology.grow(letters, 2), knownEdges, scene));
        Matte result = withHole(matte, support, !steady.isStill());
        if (2 * result.hole().count() > support.count()) {
            result.hole().add(steady.animated(support));
        } else if (steady.isStill() && !letters.isEmpty() && evidence.unit() > LARGE_LETTERS) {
            return Optional.of(underStillWatermark(evidence, support, steady));
        }
        return Optional.of(result);
    }

    /** Faint strokes cannot be told from a still scene's ridges, so their whole lines are fitted. */
    private Matte underStillWatermark(Evidence evidence, Mask outline, SteadyOutliner steady) {
        Mask lines = evidence.blank();
        Rect inner = evidence.bounds().grow(-1);
        evidence.lines()
                .forEach(line -> lines.add(line.box().grow(line.size() / 5).intersect(inner)));
        Mask support = Blob.select(outline, blob -> !blob.touches(lines)).add(lines);
        MatteSolver.Scene scene = MatteSolver.Scene.STILL_UNDER_WATERMARK;
        MatteSolver.Context context =
                new MatteSolver.Context(steady.noiseAround(support), lines, evidence.blank(), scene);
        return withHole(fit(evidence, support, context), support, false);
    }

    private Matte fit(Evidence evidence, Mask support, MatteSolver.Context context) {
        return new MatteSolver(evidence.samples(), support, colours, kernels).solve(context);
    }

    /**
     * The matte of one of many tiles, from samples that lie on different scenes. Its neighbours may reach into them.
     */
    public Optional<Matte> solveTile(List<YccImage> samples) {
        Rect window = samples.get(0).bounds();
        Evidence evidence = new Evidence(samples, List.of(), window, List.of());
        Mask support = Morphology.grow(SteadyOutliner.allEdges(evidence, kernels.workers()), 1)
                .retain(evidence.blank().add(window.grow(-1)));
        if (support.isEmpty() || support.count() > 0.8 * support.size()) {
            return Optional.empty();
        }
        YccImage noNoise = new YccImage(window.width(), window.height());
        MatteSolver.Context context =
                new MatteSolver.Context(noNoise, support, evidence.blank(), MatteSolver.Scene.MOVING);
        return Optional.of(withHole(fit(evidence, support, context), support, true));
    }

    /**
     * Unblending a thin rim around a hole gains nothing, and leaves an outline wherever the logo shifts by a little. So
     * a logo is filled or unblended as a whole, but for broad parts such as a plate, whose opacity a moving scene has
     * measured.
     */
    private static Matte withHole(Matte matte, Mask support, boolean measured) {
        Mask body = new Mask().above(matte.alpha(), BODY);
        boolean thin = 20 * Morphology.shrink(body, 2).count() < body.count();
        Mask solid = new Mask().above(matte.alpha(), thin ? SOLID_IF_THIN : SOLID);
        Mask thick = Morphology.grow(Morphology.shrink(new Mask().above(matte.alpha(), Matte.OPAQUE + 0.1f), 1), 3);
        if (solid.count() < SOLID_SHARE * body.count()) {
            return new Matte(
                    matte.alpha(),
                    matte.ink(),
                    measured ? thick.retain(support) : new Mask(support.width(), support.height()));
        }
        Mask broad = Morphology.shrink(body.remove(Morphology.grow(solid, 2)), BROAD);
        Mask unblended = measured && 5 * broad.count() > solid.count()
                ? Morphology.grow(broad, 2 * BROAD).remove(Morphology.grow(solid, 2))
                : new Mask(support.width(), support.height());
        return new Matte(matte.alpha(), matte.ink(), support.copy().remove(unblended));
    }
}
