package org.reweave.media.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.av_probe_input_buffer2;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avformat.avio_read;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EIO;

import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import org.reweave.fault.BadInputException;
import org.reweave.io.Location;
import org.reweave.media.Ffmpeg;
import org.reweave.media.FfmpegLog;
import org.reweave.media.IoTimeout;
import org.reweave.media.Refusal;
import org.reweave.media.capture.Capture;

/** Has FFmpeg open one input and read its header. */
final class Opener {
    private static final int LONGEST_PLAYLIST = 1 << 26;

    private final InputAddress address;
    private final ReadOptions reading;
    private final Requests requests;
    private final InputOptions options;
    private final Set<String> usedOptions = new HashSet<>();

    /** The requests outlive this, and serve the context that it opens. */
    Opener(InputAddress address, ReadOptions reading, Requests requests) {
        this.address = address;
        this.reading = reading;
        this.requests = requests;
        options = reading.access().options();
    }

    /** The caller closes it. */
    AVFormatContext open() throws Refusal {
        try (FfmpegLog.Transcript log = new FfmpegLog.Transcript()) {
            try {
                return switch (address.scope()) {
                    case ITSELF -> openThroughRequests(address.url(), forcedFormat(), Optional.empty());
                    case LISTED_FILES, WEB -> openPossiblePlaylist();
                    case STREAM ->
                        address.device().isPresent()
                                ? openDevice(address.device().get())
                                : openStream();
                };
            } catch (Refusal refusal) {
                requests.rethrow();
                options.blameFrom(log.text());
                throw refusal;
            }
        }
    }

    /** The user's options that nothing on the way to this input knows. */
    List<String> unusedOptions() {
        return options.entries().keySet().stream()
                .filter(key ->
                        !usedOptions.contains(key) && !requests.usedOptions().contains(key))
                .filter(key -> !options.forDecoder().containsKey(key))
                .toList();
    }

    private @Nullable AVInputFormat forcedFormat() {
        return address.location().file().filter(AnimationProperties::isApng).isPresent()
                ? av_find_input_format("apng")
                : null;
    }

    private AVFormatContext openDevice(Capture device) throws Refusal {
        return new Capture(device.demuxer(), device.url(), address.options(), device.codec())
                .open(left -> usedOptions.addAll(options.takenFrom(left)));
    }

    private AVFormatContext openStream() throws Refusal {
        Deque<AVFormatContext> tried = new ArrayDeque<>();
        reading.access().tls().connect(address.url(), checking -> {
            tried.push(newContext());
            return readHeader(tried.element(), address.url(), null, checking);
        });
        return tried.element();
    }

    private AVFormatContext newContext() {
        AVFormatContext context = Ffmpeg.allocated(avformat_alloc_context());
        if (address.location() instanceof Location.Url) {
            context.interrupt_callback(IoTimeout.callback());
        }
        return context;
    }

    /** FFmpeg frees the context if this fails. */
    private int readHeader(
            AVFormatContext context, String url, @Nullable AVInputFormat format, Map<String, String> more) {
        Map<String, String> all = new HashMap<>(address.options());
        all.putAll(more);
        AVDictionary settings = Ffmpeg.dictionary(all);
        try (BytePointer name = Ffmpeg.text(url)) {
            int code = avformat_open_input(context, name, format, settings);
            usedOptions.addAll(options.takenFrom(settings));
            return code;
        } finally {
            av_dict_free(settings);
        }
    }

    private AVFormatContext openThroughRequests(String url, @Nullable AVInputFormat format, Optional<AVIOContext> input)
            throws Refusal {
        AVFormatContext context = newContext();
        requests.attachTo(context, input);
        // Some demuxers open files without asking, but all heed the context's list of protocols.
        Map<String, String> more =
                address.scope() == InputAddress.Scope.ITSELF ? Map.of("protocol_whitelist", "none") : Map.of();
        int code = readHeader(context, url, format, more);
        if (code < 0) {
            requests.forgetContext();
            throw Refusal.of(code);
        }
        return context;
    }

    private AVFormatContext openPossiblePlaylist() throws Refusal {
        AVInputFormat format = new AVInputFormat(null);
        AVIOContext io;
        try (BytePointer url = Ffmpeg.text(address.url())) {
            io = requests.open(url, null);
            int code = av_probe_input_buffer2(io, format, url, null, 0, 0);
            if (code < 0) {
                requests.release(io);
                throw Refusal.of(code);
            }
        }
        String name = format.name().getString();
        if (name.equals("hls")) {
            return openBestVariant(io, format);
        }
        if (name.equals("dash") && address.location() instanceof Location.Url manifest) {
            try {
                reading.access().tls().permitUncheckedPieces(manifest);
            } catch (BadInputException e) {
                requests.release(io);
                throw e;
            }
        }
        return openThroughRequests(address.url(), format, Optional.of(io));
    }

    private AVFormatContext openBestVariant(AVIOContext master, AVInputFormat hls) throws Refusal {
        // Addresses in it are relative to where a redirection led.
        String location = Ffmpeg.optionOf(master, "location").orElse(address.url());
        Ffmpeg.optionOf(master, "cookies").ifPresent(requests::keepCookies);
        List<String> playlists = HlsMaster.narrowings(readAndRelease(master));
        for (int rank = 0; ; rank++) {
            try {
                AVFormatContext context =
                        openThroughRequests(location, hls, Optional.of(inMemory(playlists.get(rank))));
                requireVideo(context);
                if (rank > 0) {
                    reading.warnings()
                            .warn("the best variant of " + address.location() + " cannot be read, so number "
                                    + (rank + 1) + " of " + playlists.size() + " is taken");
                }
                return context;
            } catch (Refusal refusal) {
                requests.rethrow();
                if (rank + 1 == playlists.size() || (address.isWeb() && IoTimeout.isExhausted())) {
                    throw refusal;
                }
            }
        }
    }

    private void requireVideo(AVFormatContext context) throws Refusal {
        if (Demuxer.videoStreamsOf(context).findAny().isEmpty()) {
            avformat_close_input(context);
            requests.forgetContext();
            throw Demuxer.noVideo();
        }
    }

    /** Its bytes are held one to a character, so that they pass unchanged. */
    private String readAndRelease(AVIOContext io) throws Refusal {
        StringBuilder text = new StringBuilder();
        byte[] piece = new byte[1 << 15];
        int length;
        while ((length = avio_read(io, piece, piece.length)) > 0 && text.length() < LONGEST_PLAYLIST) {
            text.append(new String(piece, 0, length, ISO_8859_1));
        }
        requests.release(io);
        Optional<String> breakage = requests.breakage();
        if (length > 0 || breakage.isPresent()) {
            throw new Refusal(breakage.orElse("its playlist is too long"), AVERROR_EIO());
        }
        return text.toString();
    }

    private static AVIOContext inMemory(String playlist) {
        AVIOContext io = new AVIOContext(null);
        String url = "data:application/x-mpegurl;base64,"
                + Base64.getEncoder().encodeToString(playlist.getBytes(ISO_8859_1));
        Ffmpeg.check(avio_open2(io, url, AVIO_FLAG_READ, null, null), "hold a playlist");
        return io;
    }
}
