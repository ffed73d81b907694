package org.reweave.media.capture;

import static org.bytedeco.ffmpeg.global.avcodec.avcodec_descriptor_get_by_name;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_DEMUXER_NOT_FOUND;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.reweave.media.Ffmpeg;
import org.reweave.media.FfmpegLog;
import org.reweave.media.Refusal;

/**
 * What FFmpeg is told in order to open a device.
 *
 * @param codec for DirectShow, which has no option for it
 */
public record Capture(String demuxer, String url, Map<String, String> options, Optional<String> codec) {
    Capture(String demuxer, String url, Map<String, String> options) {
        this(demuxer, url, options, Optional.empty());
    }

    Capture with(String key, String value) {
        Map<String, String> more = new HashMap<>(options);
        more.put(key, value);
        return new Capture(demuxer, url, more, codec);
    }

    /** The caller closes it. The listener is shown the options that the demuxer did not take. */
    public AVFormatContext open(Consumer<AVDictionary> leftOver) throws Refusal {
        AVInputFormat format = av_find_input_format(demuxer);
        if (Ffmpeg.isNull(format)) {
            throw Refusal.of(AVERROR_DEMUXER_NOT_FOUND);
        }
        AVFormatContext context = Ffmpeg.allocated(avformat_alloc_context());
        codec.map(name -> avcodec_descriptor_get_by_name(name)).ifPresent(found -> context.video_codec_id(found.id()));
        AVDictionary settings = Ffmpeg.dictionary(options);
        try (BytePointer name = Ffmpeg.text(url)) {
            int code = avformat_open_input(context, name, format, settings);
            if (code < 0) {
                throw Refusal.of(code);
            }
            leftOver.accept(settings);
            return context;
        } finally {
            av_dict_free(settings);
        }
    }

    /** Opens the device for a moment, if it can be. */
    <T> Optional<T> inspect(Function<AVFormatContext, T> inspection) {
        try {
            AVFormatContext context = open(left -> {});
            try {
                return Optional.of(inspection.apply(context));
            } finally {
                avformat_close_input(context);
            }
        } catch (Refusal refusal) {
            return Optional.empty();
        }
    }

    /** What FFmpeg logs in a try at opening the device, for options that list something and then fail. */
    String listing() {
        return FfmpegLog.of(() -> inspect(AVFormatContext::nb_streams));
    }
}
