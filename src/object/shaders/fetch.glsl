
// Vertices for the fixed pipeline: the surface, with the current colour and texture coordinate.
Vertex fetch() {
    PosNorm evaluated = evaluate_surface();
    return Vertex(evaluated.pos, evaluated.norm.xyz, state[CURRENT + 1], state[CURRENT + 2]);
}
