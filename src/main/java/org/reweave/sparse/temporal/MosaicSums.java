package org.reweave.sparse.temporal;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reweave.compute.Workers;
import org.reweave.image.Levels;
import org.reweave.image.PixelLayout;
import org.reweave.image.Plane;
import org.reweave.image.Rect;
import org.reweave.motion.AffineMotion;

/** The samples of many frames at the anchor's pixels, and the picture that they give. */
final class MosaicSums {

    /** In rows. A band's sums stay in the cache while all frames are added to them. */
    private static final int BAND = 64;

    private final Rect frame;
    private final MosaicAnchor anchor;
    private final OutlierWeights outliers;
    private final Workers workers;
    private final SampleSums sums;

    /** Of frames that have left the mosaic, while the camera has stood still.  */
    private @Nullable SampleSums archive;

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

        add(leaving, kept);
        workers.forRows(
                kept.width,
                kept.height,
                (top, bottom) -> IntStream.range(top, bottom).forEach(y -> kept.fadeRow(y, retention)));
    }

    void dropArchive() {
        archive = null;
    }

    /** Leaves only what was archived. */
    void restart() {
        if (archive != null) {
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
        sums.findErrorsWithout(
                batch,
                anchor.colours,
                MosaicRenderer.PIXEL_PRIOR * SampleSums.ONE,
                16 * MosaicRenderer.AROUND_PRIOR * SampleSums.ONE);
    }

    /** Into a plane of the anchor's size. */
    void render(int plane, Plane into) {
        MosaicRenderer.render(sums, anchor.picture, plane, into, workers);
    }
}
