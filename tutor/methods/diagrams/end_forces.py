"""A frame taken apart: the forces on each member's ends, from members and joints in turn, and a check."""

from tutor.mechanics.assembly import Assembly
from tutor.mechanics.free_body import FreeBody
from tutor.mechanics.members import cut_at_joints
from tutor.mechanics.options import Move
from tutor.mechanics.stability import basic_sums
from tutor.mechanics.strategy import Strategy
from tutor.methods import equations
from tutor.methods.statics.equilibrium import BeyondEquilibriumError, Equilibrium


def find_end_forces(equilibrium: Equilibrium) -> Assembly:
    """Returns the frame cut at its joints, with every force between its pieces known."""
    work, apart = equilibrium.work, cut_at_joints(equilibrium.assembly)
    if equilibrium.piece_by_piece:
        equilibrium.find([link.unknown for link in equilibrium.assembly.links])
    bodies = [FreeBody(apart, part) for part in apart.parts]
    bodies.sort(key=lambda body: (not body.stretches, work.problem.reading_order[body.points[0]]))
    spare = [body for body in bodies if not body.stretches and not body.is_pin][-1:]
    moves = _plan(equilibrium, apart, bodies, spare)
    if moves is None or any(len(move.options) > 1 for move in moves):
        equilibrium.find([link.unknown for link in equilibrium.assembly.links])
        moves = _plan(equilibrium, apart, bodies, spare) or _plan(equilibrium, apart, bodies, [])
    equilibrium.check()
    if moves is None:
        raise BeyondEquilibriumError
    equilibrium.bodies.carry_out(moves)
    taken = {option.body for move in moves for option in move.options}
    for body in spare if spare and spare[0] not in taken else []:
        earlier = (each for each in equilibrium.bodies.drawn.values() if each.body.points == body.points)
        used = [summation for each in earlier if not each.body.stretches for summation in each.sums]
        unused = [each for each in basic_sums(body) if each not in used]
        if not unused:
            continue
        with equilibrium.bodies.visit(body, "Check, ") as drawn:
            work.say(
                "The joint has given a force before, so only its other equations are a check."
                if used
                else "Every force on this joint has been found from the other free bodies."
            )
            for summation in unused:
                equations.write_check(work, drawn.balance(summation), optional=True)
    return apart


def _plan(
    equilibrium: Equilibrium, apart: Assembly, bodies: list[FreeBody], spare: list[FreeBody]
) -> list[Move] | None:
    strategy = Strategy([body for body in bodies if body not in spare], in_order=True)
    return strategy.plan([link.unknown for link in apart.links], equilibrium.work.known)
