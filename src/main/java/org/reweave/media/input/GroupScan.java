package org.reweave.media.input;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_NEW_EXTRADATA;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_DISCARD;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_side_data_get;
import static org.bytedeco.ffmpeg.global.avutil.AV_NOPTS_VALUE;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.reweave.media.Ffmpeg;
import org.reweave.media.Reordering;
import org.reweave.media.Track;
import org.reweave.media.bitstream.MalformedUnitException;
import org.reweave.media.bitstream.NalUnit;
import org.reweave.media.bitstream.SequenceHeader;
import org.reweave.media.bitstream.UnitKind;
import org.reweave.pipeline.Excerpt;

/** Finds the {@link PictureGroup}s of an H.264 or HEVC file from its packets, or why none may be copied. */
public final class GroupScan {
    /** A writer holds a group's frames until it knows whether any has changed, so a longer group is encoded. */
    private static final int MOST_PACKETS = 32;

    private static final String SETTINGS_CHANGE = "its encoding settings change on the way";

    private final SequenceHeader header;
    private final Deque<PictureGroup> groups = new ArrayDeque<>();
    private final Set<Long> times = new HashSet<>();
    private final Reordering reordering = new Reordering();
    private Optional<String> obstacle = Optional.empty();

    private GroupScan(SequenceHeader header) {
        this.header = header;
    }

    /** Covers an excerpt, with the groups that lie across its ends. */
    public static GroupScan of(Path file, ReadOptions reading, SequenceHeader header, Excerpt excerpt) {
        GroupScan scan = new GroupScan(header);
        AVPacket packet = Ffmpeg.allocated(av_packet_alloc());
        try (PacketFile packets = PacketFile.videoFrom(file, reading, excerpt.from())) {
            for (int beyond = 0; beyond <= MOST_PACKETS && scan.obstacle.isEmpty() && packets.read(packet); ) {
                scan.add(packet);
                beyond += beyond > 0 || excerpt.endsBy(packets.secondsOf(packet)) ? 1 : 0;
            }
            scan.refuseIf(packets.isTroubled(), "it is damaged, or its clock jumps");
            scan.checkWhole(packets.properties().video());
        } catch (MalformedUnitException e) {
            scan.refuseIf(true, "it is damaged");
        } finally {
            av_packet_free(packet);
        }
        return scan;
    }

    private void add(AVPacket packet) {
        long time = packet.pts();
        refuseIf(time == AV_NOPTS_VALUE || !times.add(time), "not every frame has a time of its own");
        refuseIf(bringsAnotherHeader(packet), SETTINGS_CHANGE);
        reordering.add(time);
        PictureGroup group =
                new PictureGroup(time, time, time, 1, entryOf(packet), (packet.flags() & AV_PKT_FLAG_DISCARD) == 0);
        while (!groups.isEmpty() && groups.getLast().lastTime() > group.firstTime()) {
            group = groups.removeLast().plus(group, MOST_PACKETS);
        }
        groups.addLast(group);
    }

    /** As the first packet does of a clip that was added to a QuickTime file. */
    private boolean bringsAnotherHeader(AVPacket packet) {
        AVPacketSideData data =
                av_packet_side_data_get(packet.side_data(), packet.side_data_elems(), AV_PKT_DATA_NEW_EXTRADATA);
        if (Ffmpeg.isNull(data)) {
            return false;
        }
        byte[] bytes = new byte[(int) data.size()];
        data.data().get(bytes);
        return !SequenceHeader.parse(header.syntax(), bytes).equals(Optional.of(header));
    }

    private PictureGroup.Entry entryOf(AVPacket packet) {
        Set<UnitKind> kinds = EnumSet.noneOf(UnitKind.class);
        for (NalUnit unit : header.framing().split(Ffmpeg.bytesOf(packet))) {
            UnitKind kind = header.syntax().kindOf(unit);
            kinds.add(kind);
            refuseIf(kind.isParameterSet() && !header.holds(unit), SETTINGS_CHANGE);
        }
        refuseIf(kinds.contains(UnitKind.EXTENSION), "it has a second layer or view");
        if (!Ffmpeg.isKey(packet) || kinds.contains(UnitKind.SLICE)) {
            return PictureGroup.Entry.NONE;
        }
        if (kinds.contains(UnitKind.OPEN_KEY_SLICE)) {
            return PictureGroup.Entry.KEY_FRAME;
        }
        return kinds.contains(UnitKind.IDR_SLICE) ? PictureGroup.Entry.WHOLE : PictureGroup.Entry.NONE;
    }

    private void checkWhole(Track video) {
        // So it is with a bare stream that was put in a container at a fixed rate: its times are those of decoding.
        refuseIf(
                video.parameters().video_delay() > 0 && reordering.most() == 0,
                "its times do not show in what order its frames are shown");
        refuseIf(groups.stream().noneMatch(PictureGroup::isEntry), "it has no key frame to start from");
    }

    private void refuseIf(boolean met, String reason) {
        if (met && obstacle.isEmpty()) {
            obstacle = Optional.of(reason);
        }
    }

    /** In order. There are none if there is an obstacle. */
    public List<PictureGroup> groups() {
        return obstacle.isPresent() ? List.of() : List.copyOf(groups);
    }

    int reordering() {
        return reordering.most();
    }

    /** Why nothing may be copied, as a clause about the input. */
    public Optional<String> obstacle() {
        return obstacle;
    }
}
