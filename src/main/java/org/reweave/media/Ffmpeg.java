package org.reweave.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_KEY;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_new;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_UNSPEC;
import static org.bytedeco.ffmpeg.global.avutil.AV_ERROR_MAX_STRING_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_make_q;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_get;
import static org.bytedeco.ffmpeg.global.avutil.av_rescale;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;
import static org.bytedeco.ffmpeg.global.swresample.swr_close;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert_frame;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.avutil.LogCallback;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.reweave.concurrent.Background;
import org.reweave.concurrent.Cancellation;
import org.reweave.fault.NativeLibrary;
import org.reweave.fault.RunFailedException;
import org.reweave.image.Rational;
import org.reweave.io.Location;

/** Loads FFmpeg, and turns its error codes into words. */
public final class Ffmpeg {
    /** The encoding in which the JVM read the user's file names. */
    private static final Charset NAMES = System.getProperty("os.name").startsWith("Linux")
            ? Charset.forName(System.getProperty("sun.jnu.encoding"))
            : UTF_8;

    /** It runs once, and keeps its failure: only the first try at loading names the cause. */
    private static final FutureTask<LogCallback> LOADING = new FutureTask<>(() -> {
        try {
            Loader.load(avformat.class);
            return FfmpegLog.capture();
        } catch (LinkageError e) {
            throw new RunFailedException("cannot load FFmpeg: " + NativeLibrary.FFMPEG.diagnose(e), e);
        }
    });

    private Ffmpeg() {}

    /** Must come before any other use of the bindings. */
    public static void load() {
        LOADING.run();
        Background.await(LOADING);
    }

    /** What FFmpeg last complained of on this thread, or an empty string: usually more telling than its code. */
    public static String takeComplaint() {
        return FfmpegLog.takeComplaint();
    }

    public static String describe(int code) {
        byte[] text = new byte[AV_ERROR_MAX_STRING_SIZE];
        av_strerror(code, text, text.length);
        return new String(text, UTF_8).trim().toLowerCase(Locale.ROOT);
    }

    /** FFmpeg's own words for a failure that has just happened on this thread. */
    public static String explain(int code) {
        String complaint = takeComplaint();
        return complaint.isEmpty() ? describe(code) : complaint;
    }

    public static void check(int code, String doing) {
        if (code < 0) {
            throw new RunFailedException("cannot " + doing + ": " + describe(code));
        }
    }

    /** With the protocol spelled out, no file name can be taken for a URL. */
    public static String urlOf(Location location, String standard) {
        if (location instanceof Location.Url url) {
            return url.scheme() + url.text().substring(url.scheme().length());
        }
        return location.file().map(path -> "file:" + path).orElse(standard);
    }

    public static BytePointer text(String name) {
        return new BytePointer(name, NAMES);
    }

    public static long rescale(long time, Rational from, Rational to) {
        return av_rescale(time, (long) from.numerator() * to.denominator(), (long) from.denominator() * to.numerator());
    }

    /** Moves the times that a packet has. */
    public static void shift(AVPacket packet, long ticks) {
        packet.pts(packet.pts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.pts() + ticks);
        packet.dts(packet.dts() == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : packet.dts() + ticks);
    }

    public static boolean isKey(AVPacket packet) {
        return (packet.flags() & AV_PKT_FLAG_KEY) != 0;
    }

    public static byte[] bytesOf(AVPacket packet) {
        byte[] bytes = new byte[packet.size()];
        packet.data().get(bytes);
        return bytes;
    }

    /** Frees a context that does not open. */
    public static Optional<AVCodecContext> opened(AVCodecContext context, @Nullable AVCodec codec) {
        if (isNull(codec) || avcodec_open2(context, codec, (AVDictionary) null) < 0) {
            avcodec_free_context(context);
            return Optional.empty();
        }
        return Optional.of(context);
    }

    /** Converts sound into an empty frame of the wanted format, and returns FFmpeg's code. */
    public static int resample(SwrContext resampler, AVFrame sound, Supplier<AVFrame> blank) {
        if (sound.ch_layout().order() == AV_CHANNEL_ORDER_UNSPEC) {
            av_channel_layout_default(sound.ch_layout(), sound.ch_layout().nb_channels());
        }
        if (swr_convert_frame(resampler, blank.get(), sound) >= 0) {
            return 0;
        }
        // The input's format has changed, and the resampler takes the new one when it starts again.
        swr_close(resampler);
        return swr_convert_frame(resampler, blank.get(), sound);
    }

    /** Gives an encoder a frame, or none to flush it, and hands on the packets that come of it. */
    public static void encode(
            AVCodecContext encoder, @Nullable AVFrame frame, AVPacket packet, Consumer<AVPacket> out) {
        int code = avcodec_send_frame(encoder, frame);
        if (code < 0) {
            // Even "try again" means that the frame was not taken, since every packet has been.
            throw new RunFailedException("encoding failed: " + explain(code));
        }
        while (code >= 0) {
            code = avcodec_receive_packet(encoder, packet);
            if (code >= 0) {
                out.accept(packet);
                av_packet_unref(packet);
                Cancellation.check();
            }
        }
        if (code != AVERROR_EAGAIN() && code != AVERROR_EOF) {
            throw new RunFailedException("encoding failed: " + explain(code));
        }
    }

    /** Adds side data to a stream, and returns its bytes to fill in. */
    public static BytePointer addSideData(AVCodecParameters stream, int type, int size) {
        try (PointerPointer<AVPacketSideData> list = new PointerPointer<>(1);
                IntPointer count = new IntPointer(1)) {
            list.put(0, stream.coded_side_data());
            count.put(stream.nb_coded_side_data());
            BytePointer bytes = allocated(av_packet_side_data_new(list, count, type, size, 0))
                    .data();
            stream.coded_side_data(list.get(AVPacketSideData.class, 0)).nb_coded_side_data(count.get());
            return bytes;
        }
    }

    public static boolean isNull(@Nullable Pointer pointer) {
        return pointer == null || pointer.isNull();
    }

    /** FFmpeg's functions that return a pointer have no other way to fail. */
    public static <T extends Pointer> T allocated(@Nullable T pointer) {
        if (pointer == null || pointer.isNull()) {
            throw new OutOfMemoryError("FFmpeg could not allocate memory");
        }
        return pointer;
    }

    /** The caller frees the dictionary. */
    public static AVDictionary dictionary(Map<String, String> entries) {
        AVDictionary dictionary = new AVDictionary(null);
        entries.forEach((key, value) -> {
            try (BytePointer name = text(key);
                    BytePointer text = text(value)) {
                check(av_dict_set(dictionary, name, text, 0), "set an option");
            }
        });
        return dictionary;
    }

    /** A setting of a connection, or something that it has learnt, such as where a redirection led. */
    public static Optional<String> optionOf(AVIOContext io, String key) {
        BytePointer value = new BytePointer((Pointer) null);
        if (av_opt_get(io, key, AV_OPT_SEARCH_CHILDREN, value) < 0) {
            return Optional.empty();
        }
        String text = value.getString(UTF_8);
        av_free(value);
        return Optional.of(text).filter(found -> !found.isEmpty());
    }

    public static AVRational toNative(Rational ratio) {
        return av_make_q(ratio.numerator(), ratio.denominator());
    }

    public static Optional<Rational> fromNative(AVRational ratio) {
        return ratio.num() > 0 && ratio.den() > 0
                ? Optional.of(new Rational(ratio.num(), ratio.den()))
                : Optional.empty();
    }
}
