package org.reweave.media;

import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_A53_CC;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_CONTENT_LIGHT_LEVEL;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DOVI_METADATA;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DYNAMIC_HDR_PLUS;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_MASTERING_DISPLAY_METADATA;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_side_data_new;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;

/**
 * How a video is meant to be shown, beyond its colour tags.
 *
 * @param sideData static HDR metadata, by FFmpeg's type
 * @param chromaLocation by FFmpeg's number
 * @param unkept what the frames carry that no output gets
 */
public record Grading(Map<Integer, byte[]> sideData, int chromaLocation, List<String> unkept) {
    public static final Grading NONE = new Grading(Map.of(), 0, List.of());

    public static Grading of(AVFrame first) {
        Map<Integer, byte[]> kept = new TreeMap<>();
        List<String> unkept = new ArrayList<>();
        for (int i = 0; i < first.nb_side_data(); i++) {
            AVFrameSideData data = first.side_data(i);
            switch (data.type()) {
                case AV_FRAME_DATA_MASTERING_DISPLAY_METADATA, AV_FRAME_DATA_CONTENT_LIGHT_LEVEL -> {
                    byte[] bytes = new byte[(int) data.size()];
                    data.data().get(bytes);
                    kept.put(data.type(), bytes);
                }
                case AV_FRAME_DATA_DOVI_METADATA -> unkept.add("Dolby Vision metadata");
                case AV_FRAME_DATA_DYNAMIC_HDR_PLUS -> unkept.add("HDR10+ metadata");
                case AV_FRAME_DATA_A53_CC -> unkept.add("closed captions");
                default -> {}
            }
        }
        return new Grading(kept, first.chroma_location(), unkept);
    }

    /** Before the encoder is opened, which also passes the HDR metadata on to the container. */
    public void addTo(AVCodecContext encoder) {
        encoder.chroma_sample_location(chromaLocation);
        PointerPointer<Pointer> list = new PointerPointer<>((Pointer) null);
        int[] count = {0};
        sideData.forEach((type, bytes) -> Ffmpeg.allocated(av_frame_side_data_new(list, count, type, bytes.length, 0))
                .data()
                .put(bytes));
        if (count[0] > 0) {
            encoder.decoded_side_data(list).nb_decoded_side_data(count[0]);
        }
    }
}
