package org.reweave.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.reweave.image.ColourTags;
import org.reweave.image.Frame;
import org.reweave.image.PixelLayout;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;

/** Paints holes over known frames, removes them with the product, and gives back the result. */
public record Removal(Path folder, List<Frame> truth, IntFunction<List<Rect>> holes) {
    public static Removal of(Path folder, List<Frame> truth, Rect... holes) {
        return new Removal(folder, truth, number -> List.of(holes));
    }

    public List<Frame> run(String options) {
        return run(options, 255);
    }

    public List<Frame> run(String options, float paint) {
        VideoFormat format = truth.get(0).format();
        List<Frame> given = new ArrayList<>();
        List<Frame> masks = new ArrayList<>();
        for (int i = 0; i < truth.size(); i++) {
            Frame frame = truth.get(i);
            Frame mask = new Frame(VideoFormat.of(
                    format.width(), format.height(), PixelLayout.GREY, ColourTags.FULL, format.timing()));
            for (Rect hole : holes.apply(i)) {
                frame = Videos.covered(frame, hole, paint);
                mask = Videos.covered(mask, hole, 255);
            }
            given.add(frame);
            masks.add(mask);
        }
        Path output = folder.resolve("out.y4m");
        Outcome.reweave(
                        "remove",
                        Videos.write(folder.resolve("in.y4m"), given),
                        "--mask",
                        Videos.write(folder.resolve("masks.y4m"), masks),
                        options,
                        "--overwrite -o",
                        output)
                .succeeded();
        return Videos.read(output);
    }

    /** Each frame's worst error in any hole and plane. */
    public double[] errors(String options) {
        List<Frame> result = run(options);
        return IntStream.range(0, truth.size())
                .mapToDouble(i -> holes.apply(i).stream()
                        .flatMapToDouble(hole -> IntStream.range(0, 3)
                                .mapToDouble(p -> Videos.error(result.get(i), truth.get(i), p, hole)))
                        .max()
                        .orElse(0))
                .toArray();
    }
}
