package org.reweave.media.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.reweave.image.Orientation;

/** Photoshop's image resources, such as paths and print settings. Other standards in them are taken out. */
public final class PhotoshopResources {
    static final String SIGNATURE = "8BIM";

    private static final int RESOLUTION = 1005;
    private static final int IPTC = 1028;
    private static final int XMP = 1060;

    /** The two thumbnails, the profile, and the two copies of the EXIF data, which have thumbnails of their own. */
    private static final Set<Integer> NOT_KEPT = Set.of(1033, 1036, 1039, 1058, 1059);

    private static final int GUIDES = 1032;
    private static final int SLICES = 1050;
    private static final int WORKING_PATH = 1025;
    private static final int FIRST_PATH = 2000;
    private static final int CLIPPING_PATH_NAME = 2999;

    /** Each axis has pixels per inch in 16.16 fixed point, and two units for display. */
    private static final int AXIS_BYTES = 8;

    private final List<Resource> resources;

    /** The head is the signature, the number and the padded name. */
    private record Resource(byte[] head, byte[] body) {
        int id() {
            return ByteBuffer.wrap(head).getChar(SIGNATURE.length());
        }

        boolean isResolution() {
            return id() == RESOLUTION && body.length == 2 * AXIS_BYTES;
        }

        boolean hasCoordinates() {
            return Set.of(GUIDES, SLICES, WORKING_PATH).contains(id())
                    || (id() >= FIRST_PATH && id() <= CLIPPING_PATH_NAME);
        }

        byte[] bytes() {
            return Bytes.join(
                    head, ByteBuffer.allocate(4).putInt(body.length).array(), body, new byte[body.length % 2]);
        }
    }

    private PhotoshopResources(List<Resource> resources) {
        this.resources = resources;
    }

    /** Gives IPTC and XMP data to the builder, and returns the rest as far as it can be read. */
    static Optional<PhotoshopResources> read(byte[] block, MetadataBuilder found) {
        List<Resource> kept = new ArrayList<>();
        found.attempt(MetadataKind.PHOTOSHOP, () -> {
            for (int at = 0; !Bytes.isPadding(block, at); ) {
                Resource resource = resourceAt(block, at);
                at += resource.bytes().length;
                if (resource.id() == IPTC) {
                    found.iptc(resource.body);
                } else if (resource.id() == XMP) {
                    found.xmp(resource.body);
                } else if (!NOT_KEPT.contains(resource.id())
                        && !Previews.wipeJpegs(resource.body)
                        && !Previews.liesInText(Bytes.text(resource.body))) {
                    kept.add(resource);
                }
            }
        });
        return kept.isEmpty() ? Optional.empty() : Optional.of(new PhotoshopResources(kept));
    }

    private static Resource resourceAt(byte[] block, int at) {
        Bytes.require(
                Stream.of(SIGNATURE, "PHUT", "AgHg", "DCSR", "MeSa").anyMatch(own -> Bytes.hasAt(block, at, own)));
        int name = (block[at + 6] & 0xFF) + 1;
        byte[] head = Bytes.part(block, at, 6L + name + name % 2);
        int length = ByteBuffer.wrap(block).getInt(at + head.length);
        return new Resource(head, Bytes.part(block, at + head.length + 4, length));
    }

    Optional<Resolution> resolution() {
        return resources.stream()
                .filter(Resource::isResolution)
                .findFirst()
                .map(resource -> ByteBuffer.wrap(resource.body))
                .flatMap(in -> Resolution.perInch(in.getInt(0) / 65_536.0, in.getInt(AXIS_BYTES) / 65_536.0));
    }

    /** Paths, guides and slices would lie in the wrong place, so they go. */
    PhotoshopResources upright(Orientation stored) {
        return new PhotoshopResources(resources.stream()
                .filter(resource -> !resource.hasCoordinates())
                .map(resource -> resource.isResolution() && stored.transpose()
                        ? new Resource(
                                resource.head,
                                Bytes.join(
                                        Bytes.from(resource.body, AXIS_BYTES),
                                        Bytes.part(resource.body, 0, AXIS_BYTES)))
                        : resource)
                .toList());
    }

    /** A picture's resources as one block, with its IPTC data among them; empty if it has neither. */
    static byte[] blockOf(Metadata metadata) {
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        byte[] head = ByteBuffer.allocate(8)
                .put(Bytes.of(SIGNATURE))
                .putChar((char) IPTC)
                .array();
        metadata.iptc().ifPresent(iptc -> block.writeBytes(new Resource(head, iptc.bytes()).bytes()));
        metadata.photoshop().ifPresent(own -> own.resources.forEach(resource -> block.writeBytes(resource.bytes())));
        return block.toByteArray();
    }
}
