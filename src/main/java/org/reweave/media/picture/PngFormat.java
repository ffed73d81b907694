package org.reweave.media.picture;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.reweave.image.Rect;

/** Each kind of metadata lies in a chunk of its own, or in {@link PngText}. */
record PngFormat() implements MetadataFormat {
    private static final byte PER_METRE = 1;

    @Override
    public boolean encloses(byte[] file) {
        return Bytes.hasAt(file, 0, "\211PNG");
    }

    @Override
    public Metadata read(byte[] file) {
        MetadataBuilder found = new MetadataBuilder();
        Zlib profiles = new Zlib();
        Zlib texts = new Zlib();
        found.attempt(
                MetadataKind.REST,
                () -> PngChunk.forEach(file, chunk -> {
                    byte[] body = chunk.body();
                    switch (chunk.name()) {
                        case "iCCP" ->
                            found.attempt(MetadataKind.PROFILE, () -> found.profile(profileIn(body, profiles)));
                        case "pHYs" -> found.attempt(MetadataKind.RESOLUTION, () -> found.resolution(densityIn(body)));
                        case "eXIf" -> found.exif(body);
                        case "tEXt", "zTXt", "iTXt" -> PngText.read(chunk, texts, found);
                        default ->
                            Optional.of(chunk).filter(PngColourSpace::includes).ifPresent(found::colourSpace);
                    }
                }));
        return found.build();
    }

    private static byte[] profileIn(byte[] body, Zlib zlib) {
        return zlib.inflate(Bytes.from(body, Bytes.terminated(body, 0).length + 2));
    }

    private static Optional<Resolution> densityIn(byte[] body) {
        ByteBuffer in = ByteBuffer.wrap(body);
        return in.get(8) == PER_METRE ? Resolution.perMetre(in.getInt(0), in.getInt(4)) : Optional.empty();
    }

    @Override
    public boolean holds(MetadataKind kind, Metadata metadata) {
        return true;
    }

    @Override
    public byte[] write(byte[] file, Metadata metadata, Rect size) {
        List<PngChunk> chunks = new ArrayList<>();
        PngChunk.forEach(file, chunks::add);
        // The encoder has only the decoder's summary of these.
        boolean described =
                metadata.profile().isPresent() || !metadata.colourSpace().isEmpty();
        chunks.removeIf(own -> (described && PngColourSpace.includes(own))
                || (own.is("pHYs") && metadata.resolution().isPresent()));
        chunks.addAll(1, chunksOf(metadata));
        return Bytes.join(
                PngChunk.signature(),
                Bytes.join(chunks.stream().map(PngChunk::bytes).toList()));
    }

    private static List<PngChunk> chunksOf(Metadata metadata) {
        List<PngChunk> chunks = new ArrayList<>(metadata.colourSpace());
        metadata.profile()
                .map(profile -> Bytes.join(Bytes.of("ICC profile\0\0"), Zlib.deflate(profile)))
                .ifPresent(body -> chunks.add(new PngChunk("iCCP", body)));
        metadata.resolution()
                .map(resolution -> ByteBuffer.allocate(9)
                        .putInt(Resolution.toMetres(resolution.x()))
                        .putInt(Resolution.toMetres(resolution.y()))
                        .put(PER_METRE)
                        .array())
                .ifPresent(body -> chunks.add(new PngChunk("pHYs", body)));
        metadata.exif().ifPresent(exif -> chunks.add(new PngChunk("eXIf", exif.bytes())));
        metadata.xmp().ifPresent(xmp -> chunks.add(PngText.chunkOf(xmp)));
        metadata.iptc().ifPresent(iptc -> chunks.add(PngText.rawProfile("iptc", iptc.bytes())));
        metadata.photoshop()
                .ifPresent(any -> chunks.add(PngText.rawProfile("8bim", PhotoshopResources.blockOf(metadata))));
        metadata.texts().forEach(text -> chunks.add(PngText.chunkOf(text)));
        return chunks;
    }
}
