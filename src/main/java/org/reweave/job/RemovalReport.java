package org.reweave.job;

import java.util.List;
import org.reweave.mask.Marking;

/**
 * What a run did about all that it was to remove.
 *
 * @param doubtful what was found, may belong to the scene, and was left
 * @param leftovers text that the result still shows
 */
public record RemovalReport(List<Marking> removed, List<Marking> doubtful, List<Marking> leftovers) {
    static final RemovalReport EMPTY = new RemovalReport(List.of(), List.of(), List.of());
}
