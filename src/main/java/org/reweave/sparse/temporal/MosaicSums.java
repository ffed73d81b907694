package org.reweave.sparse.temporal;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Workers;
import org.reweave.image.BilinearUpsampler;
import org.reweave.image.FloatPlane;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** The samples of many frames at the anchor's pixels, and the picture that they give. */
final class MosaicSums {
    /**
     * In samples. A pixel's own samples are weighed against the mean around it, and those around it against the anchor.
     * A higher prior shows less of a lone sample, and takes longer to become sharp.
     */
    private static final float PIXEL_PRIOR = 0.08f;

    private static final float AROUND_PRIOR = 0.015f;

    /** In rows. A band's sums stay in the cache while all frames are added to them. */
    private static final int BAND = 64;

    private final Rect frame;
    private final MosaicAnchor anchor;
    private final OutlierWeights outliers;
    private final Workers workers;
    private final SampleSums sums;

    /** Of frames that have left the mosaic, while the camera has stood still. It is made when there are any. */
    private @Nullable SampleSums archive;

    private boolean archived;

    MosaicSums(Rect frame, MosaicAnchor anchor, OutlierWeights outliers, Workers workers) {
        this.frame = frame;
        this.anchor = anchor;
        this.outliers = outliers;
        this.workers = workers;
        sums = newSums();
    }

    private SampleSums newSums() {
        return new SampleSums(frame, 0, 1 << PixelLayout.MAX_CHROMA_SHIFT);
    }

    /** Keeps frames that the next mosaic lacks, before the anchor changes, and fades all that is kept so. */
    void archive(List<MosaicView> leaving, Grid retention) {
        SampleSums kept = archive == null ? newSums() : archive;
        archive = kept;
        if (!archived) {
            kept.clear();
        }
        archived = true;
        add(leaving, kept);
        workers.forRows(
                kept.width,
                kept.height,
                (top, bottom) -> IntStream.range(top, bottom).forEach(y -> kept.fadeRow(y, retention)));
    }

    void dropArchive() {
        archived = false;
    }

    /** Leaves only what was archived. */
    void restart() {
        if (archived && archive != null) {
            sums.copyFrom(archive);
        } else {
            sums.clear();
        }
    }

    void add(List<MosaicView> views) {
        add(views, sums);
    }

    /** A sample also reaches into the next row, so bands that touch take turns. */
    private void add(List<MosaicView> views, SampleSums into) {
        int bands = (frame.height() + BAND - 1) / BAND;
        for (int turn = 0; turn < 2; turn++) {
            int first = turn;
            workers.forEach((bands + 1 - first) / 2, i -> {
                SampleBatch batch = new SampleBatch();
                views.forEach(view -> addToBand(view, first + 2 * i, batch, into));
            });
        }
    }

    private void addToBand(MosaicView view, int band, SampleBatch batch, SampleSums into) {
        Rect area = new Rect(0, band * BAND, frame.width(), Math.min(BAND, frame.height() - band * BAND));
        AffineMotion back = view.motion().inverse();
        float highest = Float.POSITIVE_INFINITY;
        float lowest = Float.NEGATIVE_INFINITY;
        for (int corner = 0; corner < 4; corner++) {
            int y = corner < 2 ? area.y() - 1 : area.bottom();
            float row = y + back.vAt(corner % 2 * frame.width(), y);
            highest = Math.min(highest, row);
            lowest = Math.max(lowest, row);
        }
        SampleSet.Range samples = view.samples()
                .inRows((int) Levels.clamp(highest, 0, frame.height()), (int) Levels.clamp(lowest, 0, frame.height()));
        batch.forEach(samples, FixedAffine.of(view.motion()), area, () -> {
            weigh(batch, view);
            into.add(batch);
        });
    }

    private void weigh(SampleBatch batch, MosaicView view) {
        batch.findCells(view.weights());
        batch.weighBy(view.weights());
        outliers.weigh(batch, anchor.colours);
    }

    /**
     * Sets the values of a batch that was added: each sample's squared distance from the picture that all others give.
     */
    void findErrorsWithout(SampleBatch batch, MosaicView view) {
        weigh(batch, view);
        sums.findErrorsWithout(batch, anchor.colours, PIXEL_PRIOR * SampleSums.ONE, 16 * AROUND_PRIOR * SampleSums.ONE);
    }

    /** Into planes of the anchor's sizes. */
    void render(int channel, Plane into) {
        workers.forRows(
                into.width(), into.height(), (top, bottom) -> new RowRenderer(channel, into).render(top, bottom));
    }

    /** Keeps three rows of the weights and of one channel's sums, each at its number modulo 3. */
    private final class RowRenderer {
        private final int channel;
        private final Plane into;
        private final Plane base;
        private final int shiftX;
        private final int shiftY;
        private final float[][] weights;
        private final float[][] values;
        private final float[] weightsAround;
        private final float[] valuesAround;
        private final BilinearUpsampler rounding = new BilinearUpsampler();
        private final FloatPlane line = new FloatPlane();
        private final BinomialBlur blur = new BinomialBlur();

        RowRenderer(int channel, Plane into) {
            this.channel = channel;
            this.into = into;
            PixelLayout layout = anchor.picture.format().layout();
            int plane = Colours.planeOf(channel, layout);
            base = anchor.picture.plane(plane);
            shiftX = layout.shiftX(plane);
            shiftY = layout.shiftY(plane);
            weights = new float[3][into.width()];
            values = new float[3][into.width()];
            weightsAround = new float[into.width()];
            valuesAround = new float[into.width()];
        }

        void render(int top, int bottom) {
            read(top - 1);
            read(top);
            for (int y = top; y < bottom; y++) {
                read(y + 1);
                blurAround(weights, y, weightsAround);
                blurAround(values, y, valuesAround);
                base.read(new Rect(0, y, into.width(), 1), line);
                refine(line.data(), valuesAround, weightsAround, AROUND_PRIOR * SampleSums.ONE);
                refine(line.data(), values[y % 3], weights[y % 3], PIXEL_PRIOR * SampleSums.ONE);
                rounding.of(line, 0, 0).store(into.view(new Rect(0, y, into.width(), 1)), 0, 1);
            }
        }

        private void read(int y) {
            int row = Math.max(0, Math.min(into.height() - 1, y));
            sums.readRow(0, shiftX, shiftY, row, weights[(y + 3) % 3]);
            sums.readRow(1 + channel, shiftX, shiftY, row, values[(y + 3) % 3]);
        }

        private void blurAround(float[][] rows, int y, float[] result) {
            System.arraycopy(rows[y % 3], 0, result, 0, result.length);
            BinomialBlur.blend(rows[(y + 2) % 3], result, rows[(y + 1) % 3], result.length);
            blur.blurRows(result, result.length, result.length);
        }

        private void refine(float[] picture, float[] totals, float[] totalWeights, float prior) {
            for (int x = 0; x < totals.length; x++) {
                picture[x] = (totals[x] + prior * picture[x]) / (totalWeights[x] + prior);
            }
        }
    }
}
