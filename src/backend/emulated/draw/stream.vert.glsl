// Vertices from the arrays of a stream, with current values for the arrays that it lacks.

in vec4 in_position;
in vec4 in_normal;
in vec4 in_color;
in vec4 in_texcoord;
#if PER_VERTEX_MATERIALS
in mat4 in_front;
in mat4 in_back;
in vec4 in_shininess;
#endif

Vertex fetch() {
    bvec3 has = bvec3(state[HAS_ARRAY].xyz);
    return Vertex(in_position,
                  has.x ? in_normal.xyz : state[CURRENT].xyz,
                  has.y ? in_color : state[CURRENT + 1],
                  has.z ? in_texcoord : state[CURRENT + 2]);
}
