//! The self-checking C programs in `tests/c`.

mod support;

use std::process::Command;
use support::c::{Link, PROFILES, build, case, check, preload_over, release};
use support::display::Display;
use support::{run, succeed};

mod evaluators {
    use super::*;

    c_cases! { "evaluators" on PROFILES =>
        a_pole_has_its_limit_normal
        current_values_are_left_alone
        a_filled_mesh_is_clockwise_and_obeys_the_polygon_mode
        texture_object_0_works_and_an_empty_one_is_ignored
        order_30_works
        a_huge_mesh_is_drawn_and_an_endless_one_refused
        a_list_evaluates_with_the_state_in_force_when_it_is_called
        state_belongs_to_the_context_and_lists_to_the_share_group
        defining_a_map_takes_little_stack
        get_proc_address_gives_the_librarys_functions
        null_pointers_are_survived
    }

    c_cases! { "evaluators" on ["compat"] =>
        the_grid_ends_exactly
        the_programs_arrays_and_bindings_are_left_alone
        later_attributes_reach_each_evaluated_vertex
    }

    #[test]
    fn order_30_works_on_a_driver_that_stops_at_8() {
        check(
            case("evaluators", Link::Glurbs, "order_30_works", "compat")
                .env("LD_PRELOAD", preload_over("low_order_driver")),
        );
    }

    #[test]
    fn old_drivers_serve_too() {
        for version in ["1.2", "2.1"] {
            check(
                case(
                    "evaluators",
                    Link::Glurbs,
                    "current_values_are_left_alone",
                    "compat",
                )
                .env("MESA_GL_VERSION_OVERRIDE", version),
            );
        }
    }
}

mod nurbs {
    use super::*;

    c_cases! { "nurbs" on ["none", "compat"] =>
        each_fault_has_its_error_and_the_object_recovers
        a_wide_knot_range_with_domain_distance_is_refused_at_once
        old_spellings_are_accepted
        an_attribute_has_its_own_knots_and_order
        a_callback_may_use_another_object_delete_its_own_or_exit
    }

    c_cases! { "nurbs" on ["none"] =>
        callbacks_come_in_order_with_four_floats_each
        without_a_context_nothing_is_drawn_and_nothing_fails
    }

    c_cases! { "nurbs" on PROFILES =>
        evaluator_state_and_the_polygon_mode_are_left_alone
        an_extreme_tolerance_raises_no_gl_error
    }

    c_cases! { "nurbs" on ["compat"] => selection_finds_a_surface_but_not_its_hole }

    #[test]
    fn tessellating_without_a_context_loads_no_gl_library() {
        let mesh = support::glu::tessellate(
            &support::shapes::waves(5),
            support::glu::Method::PixelError(0.01),
        )
        .unwrap();
        let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
        assert!(!mesh.triangles.is_empty() && !maps.contains("libGL") && !maps.contains("libEGL"));
    }
}

mod layer {
    use super::*;

    c_cases! { "layer" on ["core", "es"] =>
        a_modern_program_does_not_notice_the_layer
        made_up_texture_names_and_given_ones_do_not_collide
        legacy_arrays_may_live_in_buffers
        a_material_may_change_within_a_primitive
        lights_and_materials_come_back_with_their_groups
        a_list_that_calls_itself_twice_ends
        contexts_switched_behind_its_back_are_told_apart
    }

    #[test]
    fn what_is_not_emulated_is_an_invalid_operation_and_is_named_once() {
        for profile in ["core", "es"] {
            let output = succeed(&mut case(
                "layer",
                Link::Glurbs,
                "what_is_not_emulated_is_an_invalid_operation",
                profile,
            ));
            assert_eq!(
                String::from_utf8(output.stderr)
                    .unwrap()
                    .matches("glAccum is not emulated")
                    .count(),
                1
            );
        }
    }

    #[test]
    fn es_3_0_is_enough() {
        check(
            case(
                "layer",
                Link::Glurbs,
                "made_up_texture_names_and_given_ones_do_not_collide",
                "es",
            )
            .env("MESA_GLES_VERSION_OVERRIDE", "3.0"),
        );
        check(
            case(
                "objects",
                Link::Glurbs,
                "an_object_follows_the_current_state_as_a_surface_does",
                "es",
            )
            .env("MESA_GLES_VERSION_OVERRIDE", "3.0"),
        );
    }
}

mod objects {
    use super::*;

    c_cases! { "objects" on PROFILES =>
        an_object_follows_the_current_state_as_a_surface_does
        the_error_holds_however_far_in_the_view_zooms
        a_closed_solid_shows_no_background_inside
        edits_show_and_deleting_frees_the_gpu_memory
        bad_input_gives_an_error_and_changes_nothing
        a_display_list_does_not_record_a_draw
        an_outlined_object_is_lit_by_its_own_normals
        a_special_program_evaluates_and_trims
    }

    #[test]
    fn many_objects_take_as_few_draws_as_one_and_are_uploaded_once() {
        let name = "many_objects_take_as_few_draws_as_one_and_are_uploaded_once";
        let preload = preload_over("counting_driver");
        for profile in PROFILES {
            check(case("objects", Link::Glurbs, name, profile).env("LD_PRELOAD", &preload));
        }
    }

    #[test]
    fn the_tessellator_draws_objects_as_the_shaders_do_on_an_old_driver() {
        for name in [
            "a_display_list_does_not_record_a_draw",
            "an_outlined_object_is_lit_by_its_own_normals",
            "a_tessellated_object_makes_no_buffer",
        ] {
            check(
                case("objects", Link::Glurbs, name, "compat")
                    .env("MESA_GL_VERSION_OVERRIDE", "2.1"),
            );
        }
    }

    #[test]
    fn the_tessellator_serves_where_shaders_cannot() {
        for version in ["2.1", "4.5COMPAT"] {
            check(
                case(
                    "objects",
                    Link::Glurbs,
                    "the_tessellator_serves_where_shaders_cannot",
                    "compat",
                )
                .env("MESA_GL_VERSION_OVERRIDE", version),
            );
        }
    }
}

mod process {
    use super::*;

    c_cases! { "process" on ["none"] => a_callback_may_fork }
    c_cases! { "process" on PROFILES => an_exit_handler_may_draw }

    #[test]
    fn glx_contexts_have_their_own_state() {
        check(Display::x11().serve(&mut case(
            "process",
            Link::Glurbs,
            "glx_contexts_have_their_own_state",
            "none",
        )));
    }

    #[test]
    fn a_glu_opened_by_name_has_our_nurbs_and_the_systems_rest() {
        let name = "a_glu_opened_by_name_has_our_nurbs_and_the_systems_rest";
        check(
            case("process", Link::Mesa, name, "compat")
                .env("LD_LIBRARY_PATH", release().join("glu")),
        );
    }

    #[test]
    fn a_preload_is_harmless_without_gl() {
        let mut shell = Command::new("sh");
        let maps = run(shell
            .args(["-c", "(cat /proc/self/maps) | cat"])
            .env("LD_PRELOAD", release().join("libglurbs.so")));
        assert!(maps.contains("libglurbs") && !maps.contains("libGL") && !maps.contains("libEGL"));
    }

    #[test]
    fn nothing_is_printed_unless_the_log_is_on() {
        let mut command = case(
            "nurbs",
            Link::Glurbs,
            "an_extreme_tolerance_raises_no_gl_error",
            "core",
        );
        let log = String::from_utf8(succeed(&mut command).stderr).unwrap();
        assert!(
            ["active", "core profile", "SIMD level", "beyond the limits"]
                .iter()
                .all(|words| log.contains(words)),
            "{log}"
        );
        let quiet = succeed(command.env_remove("GLURBS_LOG"));
        assert!(quiet.stdout.is_empty() && quiet.stderr.is_empty());
    }

    /// Mesa has findings of its own, so only those that pass through the library's own memory
    /// count.
    #[test]
    fn valgrind_finds_nothing() {
        let cases = [
            (
                "nurbs",
                "each_fault_has_its_error_and_the_object_recovers",
                "none",
            ),
            (
                "nurbs",
                "a_callback_may_use_another_object_delete_its_own_or_exit",
                "none",
            ),
            ("evaluators", "current_values_are_left_alone", "compat"),
            (
                "layer",
                "lights_and_materials_come_back_with_their_groups",
                "core",
            ),
            (
                "objects",
                "edits_show_and_deleting_frees_the_gpu_memory",
                "es",
            ),
        ];
        for (program, name, profile) in cases {
            let mut command = Command::new(support::root().join("scripts/memcheck"));
            run(command
                .arg(build(program, Link::Glurbs))
                .args([name, profile]));
        }
    }
}
