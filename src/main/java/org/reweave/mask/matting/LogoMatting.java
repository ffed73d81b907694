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

/** Segments a logo, and fits its matte. It is filled instead wherever too little shows through. */
public final class LogoMatting {
    /** A logo is opaque if this share of its body is more opaque than the next. */
    private static final float SOLID_SHARE = 0.15f;

    private static final float SOLID = 0.66f;

    /** Thin strokes are mostly edge, which codecs blur, and the fill closes them well. */
    private static final float SOLID_IF_THIN = 0.52f;

    /** The least opacity of a logo's body, as against its soft edge. */
    private static final float BODY = 0.15f;

    /** Beside opaque parts, a see-through one is unblended only if a disc of this radius fits in it. */
    private static final int BROAD = 4;

    /** The height, in pixels, of a line whose strokes are broad enough to show a scene through them. */
    private static final int LARGE_LETTERS = 30;

    /** Fewer samples scatter too much to show a logo's edges, which are then taken from its letters' strokes. */
    private static final int MANY_SAMPLES = 16;
    /** What differs from the background counts within this share of a line's height of the logo. */
    private static final double NEAR = 0.9;
    /** Edges over more than this share of a tile are a pattern in the scene. */
    private static final double FULLEST_TILE = 0.8;
    /** A logo is thin if less than one pixel in so many lies deep in its body. */
    private static final int THIN = 20;
    /** Opacity beyond {@link Matte#OPAQUE} that is no error of the fit. */
    private static final float SURELY = 0.1f;
    /** Broad parts are unblended only if the opaque ones are less than this many times as large. */
    private static final int BROAD_RATIO = 5;

    private final Kernels kernels;
    private final YccConverter colours;

    public LogoMatting(Kernels kernels, VideoFormat format) {
        this.kernels = kernels;
        colours = new YccConverter(format);
    }

    /** None if nothing persistent or lettered is found at the seed. */
    public Optional<Matte> solve(MattingInput all) {
        MattingInput input = all.diverse();
        YccImage mean = YccImage.meanOf(input.samples());
        LogoSegmenter segmenter = new LogoSegmenter(input, kernels.workers());
        Optional<TextSegmenter> textSegmenter =
                input.lines().isEmpty() ? Optional.empty() : Optional.of(new TextSegmenter(input, mean));
        Mask letters = textSegmenter.map(each -> each.segment(input.bounds())).orElse(input.blank());
        Mask strokes = textSegmenter
                .filter(any -> !segmenter.isStill() && input.samples().size() < MANY_SAMPLES)
                .map(TextSegmenter::strokes)
                .orElse(input.blank());
        Mask knownEdges = Morphology.grow(strokes, 2).remove(Morphology.shrink(strokes, 1));
        Mask found = segmenter.segment(letters);
        Mask near = Morphology.grow(found, input.pixels(NEAR)).add(input.seed());
        Mask segmented = BackgroundSubtraction.changed(input, mean, near).orElse(found);
        Mask support = Morphology.grow(segmented, 1)
                .retain(input.blank().add(input.bounds().grow(-1)));
        if (support.isEmpty()) {
            return Optional.empty();
        }
        MatteSolver.Scene scene = segmenter.isStill() ? MatteSolver.Scene.STILL : MatteSolver.Scene.MOVING;
        Matte matte = fit(
                input,
                support,
                new MatteSolver.Context(
                        segmenter.noiseAround(support), Morphology.grow(letters, 2), knownEdges, scene));
        Matte result = withHole(matte, support, !segmenter.isStill());
        if (2 * result.hole().count() > support.count()) {
            result.hole().add(segmenter.animated(support));
        } else if (segmenter.isStill() && !letters.isEmpty() && input.lineHeight() > LARGE_LETTERS) {
            return Optional.of(underStillWatermark(input, support, segmenter));
        }
        return Optional.of(result);
    }

    /** Faint strokes cannot be told from a still scene's ridges, so their whole lines are fitted. */
    private Matte underStillWatermark(MattingInput input, Mask segmented, LogoSegmenter segmenter) {
        Mask lines = input.blank();
        Rect inner = input.bounds().grow(-1);
        input.lines().forEach(line -> lines.add(line.box().grow(line.size() / 5).intersect(inner)));
        Mask support = Blob.select(segmented, blob -> !blob.touches(lines)).add(lines);
        MatteSolver.Scene scene = MatteSolver.Scene.STILL_UNDER_WATERMARK;
        MatteSolver.Context context =
                new MatteSolver.Context(segmenter.noiseAround(support), lines, input.blank(), scene);
        return withHole(fit(input, support, context), support, false);
    }

    private Matte fit(MattingInput input, Mask support, MatteSolver.Context context) {
        return new MatteSolver(input.samples(), support, colours, kernels).solve(context);
    }

    /**
     * The matte of one of many tiles, from samples that lie on different scenes. Its neighbours may reach into them.
     */
    public Optional<Matte> solveTile(List<YccImage> samples) {
        Rect window = samples.get(0).bounds();
        MattingInput input = new MattingInput(samples, List.of(), window, List.of());
        Mask support = Morphology.grow(LogoSegmenter.allEdges(input, kernels.workers()), 1)
                .retain(input.blank().add(window.grow(-1)));
        if (support.isEmpty() || support.count() > FULLEST_TILE * support.size()) {
            return Optional.empty();
        }
        YccImage noNoise = new YccImage(window.width(), window.height());
        MatteSolver.Context context =
                new MatteSolver.Context(noNoise, support, input.blank(), MatteSolver.Scene.MOVING);
        return Optional.of(withHole(fit(input, support, context), support, true));
    }

    /**
     * Unblending a thin band around a hole gains nothing, and leaves an outline wherever the logo shifts by a little.
     * So a logo is filled or unblended as a whole, but for broad parts such as a plate, whose opacity a moving scene
     * has measured.
     */
    private static Matte withHole(Matte matte, Mask support, boolean measured) {
        Mask body = new Mask().above(matte.alpha(), BODY);
        boolean thin = THIN * Morphology.shrink(body, 2).count() < body.count();
        Mask solid = new Mask().above(matte.alpha(), thin ? SOLID_IF_THIN : SOLID);
        Mask thick = Morphology.grow(Morphology.shrink(new Mask().above(matte.alpha(), Matte.OPAQUE + SURELY), 1), 3);
        if (solid.count() < SOLID_SHARE * body.count()) {
            return new Matte(
                    matte.alpha(),
                    matte.ink(),
                    measured ? thick.retain(support) : new Mask(support.width(), support.height()));
        }
        Mask broad = Morphology.shrink(body.remove(Morphology.grow(solid, 2)), BROAD);
        Mask unblended = measured && BROAD_RATIO * broad.count() > solid.count()
                ? Morphology.grow(broad, 2 * BROAD).remove(Morphology.grow(solid, 2))
                : new Mask(support.width(), support.height());
        return new Matte(matte.alpha(), matte.ink(), support.copy().remove(unblended));
    }
}
