/** The parts of completion by voting: a pyramid's levels, a field of matches, its search and its votes. Internal. */
@NullMarked
package org.reweave.exemplar.vote;

import org.jspecify.annotations.NullMarked;
