package org.reweave.media.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.avio_close;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_copy;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;
import static org.bytedeco.ffmpeg.presets.avutil.AVERROR_EPERM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVFormatContext.Io_close2_AVFormatContext_AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVFormatContext.Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import org.reweave.media.Ffmpeg;
import org.reweave.media.IoTimeout;
import org.reweave.media.Refusal;
import org.reweave.media.Tags;

/**
 * Opens the files and URLs that one demuxer asks for, in FFmpeg's place. So the pieces of a playlist get the options
 * and the certificate checks of the playlist itself, and a piece or a connection that is lost does not go unnoticed.
 * One thread at a time uses it.
 */
final class Requests implements AutoCloseable {
    /**
     * By the context's opaque pointer, which a demuxer hands to the contexts that it nests. The bindings allow only a
     * few callbacks, so two serve all.
     */
    private static final Map<Long, Requests> ATTACHED = new ConcurrentHashMap<>();

    private static final Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer OPEN =
            new Io_open_AVFormatContext_PointerPointer_BytePointer_int_PointerPointer() {
                @Override
                @SuppressWarnings("rawtypes")
                public int call(
                        AVFormatContext context,
                        PointerPointer into,
                        BytePointer url,
                        int flags,
                        PointerPointer options) {
                    AVDictionary given = Ffmpeg.isNull(options) ? null : new AVDictionary(options.get());
                    return of(context)
                            .map(requests -> requests.serve(context, into, url, given))
                            .orElse(AVERROR_EPERM());
                }
            }.retainReference();

    private static final Io_close2_AVFormatContext_AVIOContext CLOSE = new Io_close2_AVFormatContext_AVIOContext() {
        @Override
        public int call(AVFormatContext context, AVIOContext io) {
            return of(context).map(requests -> requests.release(io)).orElseGet(() -> avio_close(io));
        }
    }.retainReference();

    /** A live stream's piece is asked for again so often, and then skipped. A file's is asked for until time is up. */
    private static final String LIVE_RETRIES = "2";

    /** Another language's playlist, or subtitles. A video's own playlist is missed when the input is opened. */
    private static final Pattern OPTIONAL = Pattern.compile("(?is)[^?]*\\.(m3u8?|(web)?vtt)(\\?.*)?");

    private static final Map<String, String> PERSISTENCE =
            Map.of("reconnect_on_network_error", "1", "reconnect_on_http_error", "5xx");

    private final InputAddress address;
    private final Access access;
    private final Map<String, String> options;
    private final Map<Long, Transfer> transfers = new HashMap<>();
    private final Set<String> usedOptions = new HashSet<>();
    private Optional<AVIOContext> staged = Optional.empty();
    private final List<Missing> missing = new ArrayList<>();
    private Optional<String> breakage = Optional.empty();
    private Optional<RuntimeException> failure = Optional.empty();
    private boolean persistent;
    private boolean doubtful;
    private boolean first = true;

    /** Something that a playlist names, and that could not be opened. */
    record Missing(String reason, boolean essential) {}

    Requests(InputAddress address, Access access) {
        this.address = address;
        this.access = access;
        options = new HashMap<>(address.options());
    }

    private static Optional<Requests> of(AVFormatContext context) {
        return Optional.ofNullable(context.opaque()).map(key -> ATTACHED.get(key.address()));
    }

    /**
     * Comes before the context is opened. Its own input is then {@code input}, if one is given, which it takes over.
     */
    void attachTo(AVFormatContext context, Optional<AVIOContext> input) {
        detach();
        ATTACHED.put(context.address(), this);
        context.opaque(context).io_open(OPEN).io_close2(CLOSE);
        staged = input;
    }

    /** An exception cannot pass through FFmpeg, so it waits for {@link #rethrow}. */
    private int serve(AVFormatContext context, PointerPointer<?> into, BytePointer url, @Nullable AVDictionary given) {
        if (failure.isPresent()) {
            return AVERROR_EXIT;
        }
        if (address.scope() == InputAddress.Scope.ITSELF
                && (isNested(context)
                        || !Arrays.equals(url.getStringBytes(), context.url().getStringBytes()))) {
            return AVERROR_EPERM();
        }
        try {
            AVIOContext io = staged.isPresent() ? takeStaged() : open(url, given);
            if (isNested(context)) {
                // FFmpeg may free it without a word.
                transfers.remove(io.address());
            }
            into.put(0, io);
            return 0;
        } catch (Refusal refusal) {
            if (refusal.code() != AVERROR_EXIT) {
                boolean essential = !OPTIONAL.matcher(url.getString(UTF_8)).matches();
                missing.add(new Missing(refusal.reason(), essential));
            }
            return refusal.code();
        } catch (RuntimeException e) {
            failure = Optional.of(e);
            return AVERROR_EXIT;
        }
    }

    private static boolean isNested(AVFormatContext context) {
        return context.opaque().address() != context.address();
    }

    private AVIOContext takeStaged() {
        AVIOContext io = staged.orElseThrow();
        staged = Optional.empty();
        return io;
    }

    /** The caller gives it to {@link #attachTo} or to {@link #release}. */
    AVIOContext open(BytePointer url, @Nullable AVDictionary given) throws Refusal {
        String text = url.getString(UTF_8);
        AVIOContext io = new AVIOContext(null);
        access.tls().connect(text, checking -> {
            AVDictionary all = optionsFor(given, checking);
            int code = avio_open2(io, url, AVIO_FLAG_READ, address.isWeb() ? IoTimeout.callback() : null, all);
            usedOptions.addAll(access.options().takenFrom(all));
            av_dict_free(all);
            return code;
        });
        first = false;
        transfers.put(io.address(), Transfer.of(io, text, Tags.of(given)));
        Ffmpeg.optionOf(io, "location").ifPresent(access.tls()::review);
        return io;
    }

    /** The demuxer's own options, such as a range or a fresh cookie, beat the input's. */
    private AVDictionary optionsFor(@Nullable AVDictionary given, Map<String, String> checking) {
        Map<String, String> usual = new HashMap<>();
        if (!first) {
            usual.putAll(PERSISTENCE);
            usual.put("reconnect_max_retries", persistent ? "-1" : LIVE_RETRIES);
        }
        usual.putAll(options);
        Map<String, String> binding = new HashMap<>(options);
        binding.keySet().retainAll(Set.of("rw_timeout", "protocol_whitelist"));
        binding.putAll(checking);
        AVDictionary all = Ffmpeg.dictionary(usual);
        AVDictionary last = Ffmpeg.dictionary(binding);
        Ffmpeg.check(Math.min(av_dict_copy(all, given, 0), av_dict_copy(all, last, 0)), "set an option");
        av_dict_free(last);
        return all;
    }

    int release(AVIOContext io) {
        Transfer transfer = transfers.remove(io.address());
        if (transfer != null) {
            breakage = breakage.or(transfer::breakage);
            doubtful |= transfer.mayHaveDropped();
        }
        return avio_close(io);
    }

    /** Sends these with every later request. */
    void keepCookies(String cookies) {
        options.put("cookies", cookies);
    }

    /** For a file: from now on, a server that has gone away is tried again until the reader times out. */
    void persist() {
        persistent = true;
        for (Transfer transfer : transfers.values()) {
            // Only HTTP has these options, and nothing else needs them.
            PERSISTENCE.forEach((key, value) ->
                    av_opt_set(transfer.io(), key, options.getOrDefault(key, value), AV_OPT_SEARCH_CHILDREN));
        }
    }

    /** Since the last call. */
    List<Missing> takeMissing() {
        List<Missing> since = List.copyOf(missing);
        missing.clear();
        return since;
    }

    /** Whether a response of unknown length ended in a way that a dropped connection would have caused too. */
    boolean mayHaveDropped() {
        return doubtful || transfers.values().stream().anyMatch(Transfer::mayHaveDropped);
    }

    /** Why bytes that are there could not be read. */
    Optional<String> breakage() {
        for (Transfer transfer : transfers.values()) {
            breakage = breakage.or(transfer::breakage);
        }
        return breakage;
    }

    Set<String> usedOptions() {
        return usedOptions;
    }

    /** Throws what was thrown while FFmpeg was being served. */
    void rethrow() {
        if (failure.isPresent()) {
            throw failure.get();
        }
    }

    /** After a failure to open, in which FFmpeg frees the context and its input without a word. */
    void forgetContext() {
        detach();
        staged.ifPresent(this::release);
        staged = Optional.empty();
        transfers.clear();
        missing.clear();
        breakage = Optional.empty();
    }

    private void detach() {
        ATTACHED.values().remove(this);
    }

    /** Comes after the context is closed. */
    @Override
    public void close() {
        forgetContext();
    }
}
