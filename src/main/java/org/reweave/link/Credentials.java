package org.reweave.link;

import java.util.Optional;

/** What sender and receiver must agree on. */
public record Credentials(long seed, Optional<LinkKey> key) {}
