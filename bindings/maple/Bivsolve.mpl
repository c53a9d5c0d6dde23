# bivsolve for Maple, on wrapperless define_external. docs/maple.md is its manual.
# SPDX-License-Identifier: LGPL-3.0-or-later
#
# This package has not been run in Maple. The tests run it in a model of the part of the language that it uses.
#
# Handles are 64-bit integers, and outputs come back through one-element Arrays. As in Maple's own
# commands the first variable is the greatest, so the library gets the variables reversed, and renamed.

Bivsolve := module()
    option package;
    export Load, RationalUnivariateRepresentation, Triangularize, Isolate, factors, Split, Modulo, MinimalPolynomial,
        Reorder, Components, Topology, Basis, NormalForm, HilbertSeries, gcd, resultant, discrim, content, sqrfree;
    # c is the table of the linked C functions, by their names without "bivsolve_".
    local c, Link, Call, Check, Get, GetSmall, Own, Await, Setting, Code, Send, Receive, Solve, Count, ReceiveAll,
        Slice, Read, Names, FindParameters, SendSystem, FindBasis, SendOver, ReadFactors, Text, Generators,
        RefuseInequalities;

    # Links to the shared library at this absolute path.
    Load := proc(path::string)
        local functions;
        functions := table();
        functions["context_new"] := define_external('bivsolve_context_new',
            'a1'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["context_free"] := define_external('bivsolve_context_free',
            'a1'::integer[8], 'LIB' = path);
        functions["context_error"] := define_external('bivsolve_context_error',
            'a1'::integer[8], 'RETURN'::string, 'LIB' = path);
        functions["context_set_threads"] := define_external('bivsolve_context_set_threads',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_seed"] := define_external('bivsolve_context_set_seed',
            'a1'::integer[8], 'a2'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_composition"] := define_external('bivsolve_context_set_composition',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_strategy"] := define_external('bivsolve_context_set_strategy',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_certify"] := define_external('bivsolve_context_set_certify',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_irreducible"] := define_external('bivsolve_context_set_irreducible',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_triangular"] := define_external('bivsolve_context_set_triangular',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["system_from_text"] := define_external('bivsolve_system_from_text',
            'a1'::integer[8], 'a2'::string, 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["system_poly"] := define_external('bivsolve_system_poly',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["system_free"] := define_external('bivsolve_system_free',
            'a1'::integer[8], 'LIB' = path);
        functions["poly_text"] := define_external('bivsolve_poly_text',
            'a1'::integer[8], 'a2'::integer[8], 'RETURN'::string, 'LIB' = path);
        functions["poly_ring"] := define_external('bivsolve_poly_ring',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["ring_variable_count"] := define_external('bivsolve_ring_variable_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["ring_free"] := define_external('bivsolve_ring_free',
            'a1'::integer[8], 'LIB' = path);
        functions["context_set_over"] := define_external('bivsolve_context_set_over',
            'a1'::integer[8], 'a2'::string, 'RETURN'::integer[4], 'LIB' = path);
        functions["points_sign"] := define_external('bivsolve_points_sign',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[4]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["points_ring"] := define_external('bivsolve_points_ring',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["poly_from_text"] := define_external('bivsolve_poly_from_text',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::string, 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["poly_free"] := define_external('bivsolve_poly_free',
            'a1'::integer[8], 'LIB' = path);
        functions["solve_start"] := define_external('bivsolve_solve_start',
            'a1'::integer[8], 'a2'::ARRAY(datatype = integer[8]), 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["solution_real_start"] := define_external('bivsolve_solution_real_start',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[4], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["factor_start"] := define_external('bivsolve_factor_start',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'a4'::integer[8],
            'a5'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["cofactors_start"] := define_external('bivsolve_cofactors_start',
            'a1'::integer[8], 'a2'::ARRAY(datatype = integer[8]), 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'a5'::integer[8], 'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["resultant_start"] := define_external('bivsolve_resultant_start',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[8]),
            'a6'::integer[8], 'a7'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["discriminant_start"] := define_external('bivsolve_discriminant_start',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::integer[8],
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["content"] := define_external('bivsolve_content',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]), 'a5'::integer[8],
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["squarefree_decomposition_over"] := define_external('bivsolve_squarefree_decomposition_over',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'a4'::integer[8],
            'a5'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_system"] := define_external('bivsolve_task_system',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_wait"] := define_external('bivsolve_task_wait',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[4], 'a4'::ARRAY(datatype = integer[4]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["task_cancel"] := define_external('bivsolve_task_cancel',
            'a1'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
        functions["task_solution"] := define_external('bivsolve_task_solution',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_points"] := define_external('bivsolve_task_points',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_factorization"] := define_external('bivsolve_task_factorization',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_free"] := define_external('bivsolve_task_free',
            'a1'::integer[8], 'LIB' = path);
        functions["solution_dimension"] := define_external('bivsolve_solution_dimension',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_rur_count"] := define_external('bivsolve_solution_rur_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_rur_multiplicity"] := define_external('bivsolve_solution_rur_multiplicity',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["solution_rur_polynomial"] := define_external('bivsolve_solution_rur_polynomial',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["solution_rur_numerator"] := define_external('bivsolve_solution_rur_numerator',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["solution_triangular_count"] := define_external('bivsolve_solution_triangular_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_triangular_polynomial"] := define_external('bivsolve_solution_triangular_polynomial',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8], 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["solution_free"] := define_external('bivsolve_solution_free',
            'a1'::integer[8], 'LIB' = path);
        functions["points_count"] := define_external('bivsolve_points_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["points_multiplicity"] := define_external('bivsolve_points_multiplicity',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["points_end"] := define_external('bivsolve_points_end',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8], 'a5'::integer[4], 'a6'::integer[4],
            'a7'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["points_free"] := define_external('bivsolve_points_free',
            'a1'::integer[8], 'LIB' = path);
        functions["factorization_unit"] := define_external('bivsolve_factorization_unit',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["factorization_count"] := define_external('bivsolve_factorization_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["factorization_factor"] := define_external('bivsolve_factorization_factor',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["factorization_exponent"] := define_external('bivsolve_factorization_exponent',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["factorization_free"] := define_external('bivsolve_factorization_free',
            'a1'::integer[8], 'LIB' = path);
        functions["system_poly_count"] := define_external('bivsolve_system_poly_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["split_start"] := define_external('bivsolve_split_start',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[4], 'a5'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["task_splitting_field"] := define_external('bivsolve_task_splitting_field',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["splitting_field_tower"] := define_external('bivsolve_splitting_field_tower',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["splitting_field_roots"] := define_external('bivsolve_splitting_field_roots',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["splitting_field_polynomial"] := define_external('bivsolve_splitting_field_polynomial',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["splitting_field_numerators"] := define_external('bivsolve_splitting_field_numerators',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["splitting_field_free"] := define_external('bivsolve_splitting_field_free',
            'a1'::integer[8], 'LIB' = path);
        functions["modulo_start"] := define_external('bivsolve_modulo_start',
            'a1'::integer[8], 'a2'::integer[4], 'a3'::ARRAY(datatype = integer[8]), 'a4'::integer[8],
            'a5'::ARRAY(datatype = integer[8]), 'a6'::integer[8], 'a7'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["task_cases"] := define_external('bivsolve_task_cases',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["cases_count"] := define_external('bivsolve_cases_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["cases_set"] := define_external('bivsolve_cases_set',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["cases_values"] := define_external('bivsolve_cases_values',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["cases_free"] := define_external('bivsolve_cases_free',
            'a1'::integer[8], 'LIB' = path);
        functions["context_set_parameters"] := define_external('bivsolve_context_set_parameters',
            'a1'::integer[8], 'a2'::string, 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_first"] := define_external('bivsolve_context_set_first',
            'a1'::integer[8], 'a2'::integer[8], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_conditions"] := define_external('bivsolve_context_set_conditions',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_conditions"] := define_external('bivsolve_solution_conditions',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_exceptional"] := define_external('bivsolve_solution_exceptional',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_triangular_length"] := define_external('bivsolve_solution_triangular_length',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["minimal_polynomial_start"] := define_external('bivsolve_minimal_polynomial_start',
            'a1'::integer[8], 'a2'::ARRAY(datatype = integer[8]), 'a3'::integer[8], 'a4'::integer[8],
            'a5'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_poly"] := define_external('bivsolve_task_poly',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["reorder_start"] := define_external('bivsolve_reorder_start',
            'a1'::integer[8], 'a2'::ARRAY(datatype = integer[8]), 'a3'::integer[8], 'a4'::string, 'a5'::integer[4],
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_chain"] := define_external('bivsolve_task_chain',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["chain_polynomials"] := define_external('bivsolve_chain_polynomials',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["chain_free_variables"] := define_external('bivsolve_chain_free_variables',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_components"] := define_external('bivsolve_context_set_components',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["context_set_radical"] := define_external('bivsolve_context_set_radical',
            'a1'::integer[8], 'a2'::integer[4], 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_prime_count"] := define_external('bivsolve_solution_prime_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["solution_prime"] := define_external('bivsolve_solution_prime',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["solution_prime_chain"] := define_external('bivsolve_solution_prime_chain',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["topology_start"] := define_external('bivsolve_topology_start',
            'a1'::integer[8], 'a2'::ARRAY(datatype = integer[8]), 'a3'::integer[8],
            'a4'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_graph"] := define_external('bivsolve_task_graph',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4],
            'LIB' = path);
        functions["graph_vertex_count"] := define_external('bivsolve_graph_vertex_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4],
            'LIB' = path);
        functions["graph_vertex_box"] := define_external('bivsolve_graph_vertex_box',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["graph_vertex_branches"] := define_external('bivsolve_graph_vertex_branches',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[4]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["graph_edge_count"] := define_external('bivsolve_graph_edge_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4],
            'LIB' = path);
        functions["graph_edge_end"] := define_external('bivsolve_graph_edge_end',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[4],
            'a5'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["graph_edge_is_on"] := define_external('bivsolve_graph_edge_is_on',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8],
            'a5'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = path);
        functions["graph_region_count"] := define_external('bivsolve_graph_region_count',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4],
            'LIB' = path);
        functions["graph_region_point"] := define_external('bivsolve_graph_region_point',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["graph_region_sign"] := define_external('bivsolve_graph_region_sign',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::integer[8],
            'a5'::ARRAY(datatype = integer[4]), 'RETURN'::integer[4], 'LIB' = path);
        functions["graph_free"] := define_external('bivsolve_graph_free',
            'a1'::integer[8], 'LIB' = path);
        functions["chain_free"] := define_external('bivsolve_chain_free',
            'a1'::integer[8], 'LIB' = path);
        functions["groebner_start"] := define_external('bivsolve_groebner_start',
            'a1'::integer[8], 'a2'::ARRAY(datatype = integer[8]), 'a3'::integer[8], 'a4'::integer[4], 'a5'::string,
            'a6'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["task_basis"] := define_external('bivsolve_task_basis',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["basis_polynomials"] := define_external('bivsolve_basis_polynomials',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["basis_hilbert_numerator"] := define_external('bivsolve_basis_hilbert_numerator',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::ARRAY(datatype = integer[8]), 'RETURN'::integer[4], 'LIB' = path);
        functions["basis_normal_form"] := define_external('bivsolve_basis_normal_form',
            'a1'::integer[8], 'a2'::integer[8], 'a3'::integer[8], 'a4'::ARRAY(datatype = integer[8]),
            'RETURN'::integer[4], 'LIB' = path);
        functions["basis_free"] := define_external('bivsolve_basis_free',
            'a1'::integer[8], 'LIB' = path);
        c := eval(functions);
        return NULL;
    end proc;

    Link := proc()
        local path;
        if not type(eval(c), 'table') then
            path := getenv("BIVSOLVE_LIBRARY");
            if path = NULL then path := "libbivsolve.so.0"; end if;
            Load(path);
        end if;
    end proc;

    # Runs work(s). However that ends, every handle is freed, which also stops a running task. The table s holds the
    # "context", the caller's "settings", the handles to free under 1 .. "count", and under "to_caller" the equations
    # that turn the library's names back into the caller's variables.
    Call := proc(work, settings::list)
        local s, out, k;
        Link();
        s := table();
        s["count"] := 0;
        s["settings"] := settings;
        out := Array(1 .. 1, 'datatype' = integer[8]);
        try
            if c["context_new"](out) <> 0 then error "bivsolve could not make a context"; end if;
            s["context"] := Own(s, "context", out[1]);
            Check(s, c["context_set_threads"](s["context"], Setting(s, "threads", 0)));
            Check(s, c["context_set_seed"](s["context"], Setting(s, "seed", 0)));
            Check(s, c["context_set_composition"](s["context"],
                Code("composition", Setting(s, "composition", "auto"), ["auto", "brent_kung", "kedlaya_umans"])));
            return work(s);
        finally
            for k from s["count"] by -1 to 1 do
                c[cat(s[k][1], "_free")](s[k][2]);
            end do;
        end try;
    end proc;

    Setting := proc(s, key::string, otherwise)
        local given;
        for given in s["settings"] do
            if convert(lhs(given), 'string') = key then return rhs(given); end if;
        end do;
        return otherwise;
    end proc;

    # The C constant for a name or string, which is its position among the known ones, from 0.
    Code := proc(what::string, given, known::list)
        local k;
        for k from 1 to nops(known) do
            if known[k] = convert(given, 'string') then return k - 1; end if;
        end do;
        error "the %1 must be one of %2", what, known;
    end proc;

    Check := proc(s, status::integer)
        if status <> 0 then error "bivsolve: %1", c["context_error"](s["context"]); end if;
    end proc;

    # Registers a handle for Call to free.
    Own := proc(s, kind::string, handle::integer)
        s[s["count"] + 1] := [kind, handle];
        s["count"] := s["count"] + 1;
        return handle;
    end proc;

    # The last output of a call that takes the context and these inputs: a handle or a size_t.
    Get := proc(s, key::string, inputs::list)
        local out;
        out := Array(1 .. 1, 'datatype' = integer[8]);
        Check(s, c[key](s["context"], op(inputs), out));
        return out[1];
    end proc;

    # The same for an int32_t.
    GetSmall := proc(s, key::string, inputs::list)
        local out;
        out := Array(1 .. 1, 'datatype' = integer[4]);
        Check(s, c[key](s["context"], op(inputs), out));
        return out[1];
    end proc;

    # Runs a call as a task. Maple sees its Stop button and timelimit between the waits.
    Await := proc(s, key::string, inputs::list, kind::string)
        local task;
        task := Own(s, "task", Get(s, key, inputs));
        try
            while GetSmall(s, "task_wait", [task, 50]) = 0 do end do;
        finally
            c["task_cancel"](task);
        end try;
        return Own(s, kind, Get(s, cat("task_", kind), [task]));
    end proc;

    # An expression or a relation in the library's names.
    Text := proc(s, given)
        local f, pair;
        f := given;
        if type(f, 'equation') then f := lhs(f) - rhs(f); end if;
        if hastype(f, 'float') then error "expected exact numbers, but received %1", f; end if;
        if type(f, 'polynom'('rational', [seq(rhs(pair), pair in s["to_caller"])])) then f := expand(f); end if;
        return sprintf("%a", subs([seq(rhs(pair) = lhs(pair), pair in s["to_caller"])], f));
    end proc;

    # An Array of handles on the equations, of which there are s["sent"]. The variables are listed least first. Radicals
    # and constraints go into the ring of the handles, where the s["radicals"] generators come before the variables.
    Send := proc(s, polynomials::list, variables::list)
        local names, text, parsed, handles, f, i;
        names := [seq(convert(cat("bivsolve_", i), 'symbol'), i = 1 .. nops(variables))];
        s["to_caller"] := [seq(names[i] = variables[i], i = 1 .. nops(variables))];
        text := cat(sprintf("%q", op(names)), sprintf("\n%d\n", Setting(s, "characteristic", 0)));
        for f in polynomials do text := cat(text, Text(s, f), ",\n"); end do;
        parsed := Own(s, "system", Get(s, "system_from_text", [text]));
        s["sent"] := Get(s, "system_poly_count", [parsed]);
        handles := Array(1 .. s["sent"], 'datatype' = integer[8]);
        for i from 1 to s["sent"] do
            handles[i] := Own(s, "poly", Get(s, "system_poly", [parsed, i - 1]));
        end do;
        s["radicals"] := Get(s, "ring_variable_count", [Own(s, "ring", Get(s, "poly_ring", [handles[1]]))])
            - nops(names);
        return handles;
    end proc;

    # The names that the polynomials of the setting `over` define, in their order.
    Generators := proc(s)
        local names, g;
        names := [];
        for g in Setting(s, "over", []) do
            names := [op(names), op(indets(g, 'name') minus {op(names)})];
        end do;
        return names;
    end proc;

    RefuseInequalities := proc(equations)
        if hastype(equations, {`<`, `<=`}) then error "an inequality applies only to Isolate"; end if;
    end proc;

    # The entries of an Array from `first` on, in one that is never empty.
    Slice := proc(handles, first::integer, count::integer)
        local part, k;
        part := Array(1 .. count + 1, 'datatype' = integer[8]);
        for k from 1 to count do part[k] := handles[first + k - 1]; end do;
        return part;
    end proc;

    # The polynomial that a call gives, in the caller's variables.
    Receive := proc(s, key::string, inputs::list)
        return Read(s, Own(s, "poly", Get(s, key, inputs)));
    end proc;

    Read := proc(s, handle::integer)
        local text;
        text := c["poly_text"](s["context"], handle);
        if text = "" then Check(s, 1); end if;
        # The caller may have given values to the names that the library makes up: t, and a1, a2, ...
        text := StringTools:-SubstituteAll(StringTools:-SubstituteAll(text, "t", "bivsolve_t"), "a", "bivsolve_a");
        return subs(s["to_caller"], parse(StringTools:-SubstituteAll(text, "sqrbivsolve_t", "sqrt")));
    end proc;

    # The library's names for some of the variables that were sent, separated by commas.
    Names := proc(s, variables::list)
        local text, v, pair;
        text := "";
        for v in variables do
            if text <> "" then text := cat(text, ","); end if;
            for pair in s["to_caller"] do
                if rhs(pair) = v then text := cat(text, sprintf("%a", lhs(pair))); end if;
            end do;
        end do;
        return text;
    end proc;

    # Unless the settings name the parameters, they are all the names beside the variables.
    FindParameters := proc(s, polynomials::list, variables::list)
        local others, f;
        others := [];
        for f in polynomials do
            if type(f, 'equation') then f := lhs(f) - rhs(f); end if;
            others := [op(others), op(indets(f, 'name') minus {op(variables), op(others), op(Generators(s))})];
        end do;
        s["settings"] := [op(s["settings"]), "parameters" = others];
    end proc;

    # Sends polynomials in the variables, greatest first, and in the parameters and generators that the settings name.
    SendSystem := proc(s, polynomials::list, variables::list)
        local handles;
        handles := Send(s, polynomials,
            [op(Generators(s)), op(Setting(s, "parameters", [])), op(ListTools:-Reverse(variables))]);
        Check(s, c["context_set_over"](s["context"], Names(s, Generators(s))));
        Check(s, c["context_set_parameters"](s["context"], Names(s, Setting(s, "parameters", []))));
        Check(s, c["context_set_first"](s["context"], Setting(s, "first", 0)));
        Check(s, c["context_set_strategy"](s["context"],
            Code("strategy", Setting(s, "strategy", "auto"), ["auto", "multimodular", "lifting"])));
        return handles;
    end proc;

    Solve := proc(s, equations, variables::list)
        local polynomials, handles, solution, f;
        if type(equations, {'list', 'set'}) then
            polynomials := [op(equations)];
        else
            polynomials := [equations];
        end if;
        if Setting(s, "at", []) <> [] then
            polynomials := [seq(subs(Setting(s, "at", []), f), f in polynomials)];
        end if;
        FindParameters(s, polynomials, variables);
        handles := SendSystem(s, [op(polynomials), op(Setting(s, "over", []))], variables);
        if Setting(s, "conditions", false) then Check(s, c["context_set_conditions"](s["context"], 1)); end if;
        if Setting(s, "certify", false) then Check(s, c["context_set_certify"](s["context"], 1)); end if;
        if Setting(s, "irreducible", false) then Check(s, c["context_set_irreducible"](s["context"], 1)); end if;
        solution := Await(s, "solve_start", [handles, s["sent"]], "solution");
        if GetSmall(s, "solution_dimension", [solution]) > 0 and not member("components" = true, s["settings"]) then
            error "the system has infinitely many solutions";
        end if;
        return solution;
    end proc;

    # The indices of the parts of a result, which count from 0.
    Count := proc(s, key::string, handle::integer)
        local k;
        return [seq(k, k = 0 .. Get(s, key, [handle]) - 1)];
    end proc;

    ReceiveAll := proc(s, key::string, inputs::list)
        local found, k;
        found := Own(s, "system", Get(s, key, inputs));
        return [seq(Receive(s, "system_poly", [found, k]), k in Count(s, "system_poly_count", found))];
    end proc;

    RationalUnivariateRepresentation := proc(equations, variables::list, v::name)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local shape, solution, n, parts, f, u, part, k, i;
            shape := convert(Setting(s, "output", "equations"), 'string');
            if not member(shape, ["equations", "polynomials", "factored", "multiplicities"]) then
                error "output must be equations, polynomials, factored or multiplicities";
            end if;
            if shape = "factored" then Check(s, c["context_set_irreducible"](s["context"], 1)); end if;
            if Setting(s, "characteristic", 0) <> 0 and member(shape, ["equations", "polynomials"]) then
                error "modulo a prime, output must be factored or multiplicities";
            end if;
            RefuseInequalities(equations);
            solution := Solve(s, equations, variables);
            n := nops(variables);
            s["to_caller"] := [op(s["to_caller"]), parse("bivsolve_t") = v];
            parts := [];
            for k in Count(s, "solution_rur_count", solution) do
                f := Receive(s, "solution_rur_polynomial", [solution, k]);
                u := [seq(Receive(s, "solution_rur_numerator", [solution, k, n - i]), i = 1 .. n)];
                parts := [op(parts), [f, u, [seq(variables[i] = u[i] / diff(f, v), i = 1 .. n)],
                    Get(s, "solution_rur_multiplicity", [solution, k])]];
            end do;
            if shape = "factored" then
                return seq([expand(part[1] / lcoeff(part[1], v)), part[3]], part in parts);
            elif shape = "multiplicities" then
                return seq([part[1], part[3], part[4]], part in parts);
            end if;
            f := 1;
            u := [seq(0, i = 1 .. n)];
            for part in parts do
                u := [seq(expand(u[i] * part[1] + part[2][i] * f), i = 1 .. n)];
                f := expand(f * part[1]);
            end do;
            if shape = "polynomials" then return f, diff(f, v), [seq(variables[i] = u[i], i = 1 .. n)]; end if;
            if parts = [] then return 1 = 0, {}; end if;
            return f = 0, {seq(variables[i] = u[i] / diff(f, v), i = 1 .. n)};
        end proc, settings);
    end proc;

    Triangularize := proc(equations, variables::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local shape, form, solution, sets, R, chain, k, i;
            shape := convert(Setting(s, "output", "lists"), 'string');
            if not member(shape, ["lists", "chains"]) then error "output must be lists or chains"; end if;
            form := 1;
            if convert(Setting(s, "normalized", "no"), 'string') = "yes" then form := 2; end if;
            Check(s, c["context_set_triangular"](s["context"], form));
            RefuseInequalities(equations);
            solution := Solve(s, equations, variables);
            sets := [seq([seq(Receive(s, "solution_triangular_polynomial", [solution, k, i - 1]),
                i = 1 .. Get(s, "solution_triangular_length", [solution, k]))],
                k in Count(s, "solution_triangular_count", solution))];
            if Setting(s, "parameters", []) <> [] then
                if shape <> "lists" then error "with parameters, output must be lists"; end if;
                if Setting(s, "conditions", false) then
                    return [seq(ListTools:-Reverse(chain), chain in sets)],
                        ReceiveAll(s, "solution_conditions", [solution]);
                end if;
                return [seq(ListTools:-Reverse(chain), chain in sets)], Receive(s, "solution_exceptional", [solution]);
            end if;
            if shape = "lists" then return [seq(ListTools:-Reverse(chain), chain in sets)]; end if;
            R := RegularChains:-PolynomialRing(variables, Setting(s, "characteristic", 0));
            return [seq(RegularChains:-ChainTools:-Chain(chain, RegularChains:-ChainTools:-Empty(R), R),
                chain in sets)];
        end proc, settings);
    end proc;

    Isolate := proc(equations, variables::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local shape, figures, points, ring, signed, n, found, point, ends, g, k, i;
            shape := convert(Setting(s, "output", "numeric"), 'string');
            if not member(shape, ["numeric", "midpoint", "interval"]) then
                error "output must be numeric, midpoint or interval";
            end if;
            figures := Setting(s, "digits", Digits);
            points := Await(s,
                "solution_real_start", [Solve(s, equations, variables), iquo(10 * figures, 3) + 4], "points");
            n := nops(variables);
            ring := Own(s, "ring", Get(s, "points_ring", [points]));
            signed := [seq(Own(s, "poly", Get(s, "poly_from_text", [ring, Text(s, g)])), g in Setting(s, "signs", []))];
            found := [];
            for k in Count(s, "points_count", points) do
                point := [];
                for i from 1 to n do
                    ends := [Receive(s, "points_end", [points, k, n - i, 0, 0]),
                        Receive(s, "points_end", [points, k, n - i, 0, 1])];
                    if shape <> "interval" then ends := (ends[1] + ends[2]) / 2; end if;
                    if shape = "numeric" then ends := evalf(ends, figures); end if;
                    point := [op(point), variables[i] = ends];
                end do;
                if Setting(s, "multiplicities", false) then
                    point := [point, Get(s, "points_multiplicity", [points, k])];
                end if;
                if signed <> [] then
                    point := [point, [seq(GetSmall(s, "points_sign", [points, k, g]), g in signed)]];
                end if;
                found := [op(found), point];
            end do;
            return found;
        end proc, settings);
    end proc;

    # Sends polynomials, and the tower of the setting `over`. The variables are its generators, then those of `first`,
    # and then all other names. Returns the handles, those of the tower, its length, and the number of its generators.
    SendOver := proc(s, polynomials::list, first::list)
        local tower, variables, count, handles, g;
        tower := Setting(s, "over", []);
        variables := Generators(s);
        count := nops(variables);
        for g in first do
            if member(g, variables) then error "%1 is a number of the field, and no variable", g; end if;
        end do;
        for g in [op(first), op(polynomials)] do
            variables := [op(variables), op(indets(g, 'name') minus {op(variables)})];
        end do;
        if variables = [] then variables := [parse("bivsolve_0")]; end if;
        handles := Send(s, [op(polynomials), op(tower)], variables);
        if s["sent"] < nops(polynomials) + nops(tower) then error "expected polynomials, and no relation"; end if;
        return [handles, Slice(handles, nops(polynomials) + 1, nops(tower)), nops(tower), count + s["radicals"]];
    end proc;

    gcd := proc(f)
        local polynomials, settings, given;
        polynomials := [f];
        settings := [];
        if type(f, 'list') then polynomials := f; end if;
        for given in [_rest] do
            if type(given, 'equation') then
                settings := [op(settings), given];
            else
                polynomials := [op(polynomials), given];
            end if;
        end do;
        return Call(proc(s)
            local sent, found, k;
            sent := SendOver(s, polynomials, []);
            found := Await(s, "cofactors_start", [sent[1], nops(polynomials), sent[2], sent[3]], "system");
            if not Setting(s, "cofactors", false) then return Receive(s, "system_poly", [found, 0]); end if;
            return Receive(s, "system_poly", [found, 0]),
                [seq(Receive(s, "system_poly", [found, k]), k = 1 .. nops(polynomials))];
        end proc, settings);
    end proc;

    resultant := proc(f, g, x::name)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local sent;
            sent := SendOver(s, [f, g], [x]);
            return Read(s, Await(s, "resultant_start", [sent[1][1], sent[1][2], sent[4], sent[2], sent[3]], "poly"));
        end proc, settings);
    end proc;

    discrim := proc(f, x::name)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local sent;
            sent := SendOver(s, [f], [x]);
            return Read(s, Await(s, "discriminant_start", [sent[1][1], sent[4], sent[2], sent[3]], "poly"));
        end proc, settings);
    end proc;

    content := proc(f, x::name)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local sent;
            sent := SendOver(s, [f], [x]);
            return Receive(s, "content", [sent[1][1], sent[4], sent[2], sent[3]]);
        end proc, settings);
    end proc;

    ReadFactors := proc(s, found::integer)
        local k;
        return [Receive(s, "factorization_unit", [found]),
            [seq([Receive(s, "factorization_factor", [found, k]), Get(s, "factorization_exponent", [found, k])],
                k in Count(s, "factorization_count", found))]];
    end proc;

    factors := proc(f)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local sent;
            sent := SendOver(s, [f], []);
            return ReadFactors(s, Await(s, "factor_start", [sent[1][1], sent[2], sent[3]], "factorization"));
        end proc, settings);
    end proc;

    sqrfree := proc(f)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local sent, found;
            sent := SendOver(s, [f], []);
            found := Get(s, "squarefree_decomposition_over", [sent[1][1], sent[2], sent[3]]);
            return ReadFactors(s, Own(s, "factorization", found));
        end proc, settings);
    end proc;

    Split := proc(f, x::name, a::name)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local wanted, field, minimal, u, i;
            wanted := 0;
            if Setting(s, "primitive", false) then wanted := 1; end if;
            field := Await(s,
                "split_start", [Send(s, [f], [x])[1], Setting(s, "maxdegree", 0), wanted], "splitting_field");
            # Each generator at least doubles the degree.
            s["to_caller"] := [parse("bivsolve_t") = a, seq(parse(cat("bivsolve_a", i)) = a[i], i = 1 .. 64)];
            if wanted = 0 then
                return ReceiveAll(s, "splitting_field_tower", [field]), ReceiveAll(s, "splitting_field_roots", [field]);
            end if;
            minimal := Receive(s, "splitting_field_polynomial", [field]);
            return [minimal], [seq(u / diff(minimal, a), u in ReceiveAll(s, "splitting_field_numerators", [field]))];
        end proc, settings);
    end proc;

    Modulo := proc(operation::string, sets::list, operands::list, variables::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local known, code, handles, cases, k;
            known := ["normal_form", "product", "quasi_inverse", "gcd", "half_gcd", "coprime_factors", "non_critical",
                "equiprojectable", "from_rur"];
            code := Code("operation", operation, known);
            handles := Send(s, [op(ListTools:-Reverse(sets)), op(operands)], ListTools:-Reverse(variables));
            if s["sent"] < nops(sets) + nops(operands) then error "expected polynomials, and no relation"; end if;
            cases := Await(s, "modulo_start",
                [code, handles, nops(sets), Slice(handles, nops(sets) + 1, nops(operands)), nops(operands)], "cases");
            return [seq([ListTools:-Reverse(ReceiveAll(s, "cases_set", [cases, k])),
                ReceiveAll(s, "cases_values", [cases, k])],
                k in Count(s, "cases_count", cases))];
        end proc, settings);
    end proc;

    MinimalPolynomial := proc(equations::list, variables::list, f, v::name)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local handles, found, back, pair;
            FindParameters(s, [op(equations), f], variables);
            handles := SendSystem(s, [op(equations), f], variables);
            found := Await(s,
                "minimal_polynomial_start", [handles, s["sent"] - 1, handles[s["sent"]]], "poly");
            # The result is in an unknown if f is one.
            back := [parse("bivsolve_t") = v];
            for pair in s["to_caller"] do
                if member(rhs(pair), variables) then pair := lhs(pair) = v; end if;
                back := [op(back), pair];
            end do;
            s["to_caller"] := back;
            return Read(s, found);
        end proc, settings);
    end proc;

    Reorder := proc(chain::list, variables::list, target::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local handles, fibre, found;
            handles := SendSystem(s, chain, variables);
            fibre := 0;
            if Setting(s, "fibre", false) then fibre := 1; end if;
            found := Await(s,
                "reorder_start", [handles, s["sent"], Names(s, ListTools:-Reverse(target)), fibre], "chain");
            return ListTools:-Reverse(ReceiveAll(s, "chain_polynomials", [found])),
                ListTools:-Reverse(ReceiveAll(s, "chain_free_variables", [found]));
        end proc, settings);
    end proc;

    # Computes the basis of the generators. The handles of the other polynomials follow theirs in s["handles"].
    FindBasis := proc(s, generators::list, others::list, variables::list)
        local code, eliminated, v;
        code := 1 + Code("order", Setting(s, "order", "tdeg"), ["tdeg", "plex", "grlex"]);
        eliminated := Setting(s, "eliminate", []);
        for v in eliminated do
            if not member(v, variables) then error "%1 is not among the variables", v; end if;
        end do;
        FindParameters(s, [op(generators), op(others)], variables);
        s["handles"] := SendSystem(s, [op(generators), op(Setting(s, "over", [])), op(others)], variables);
        if Setting(s, "certify", false) then Check(s, c["context_set_certify"](s["context"], 1)); end if;
        if Setting(s, "radical", false) then Check(s, c["context_set_radical"](s["context"], 1)); end if;
        return Await(s, "groebner_start",
            [s["handles"], s["sent"] - nops(others), code, Names(s, eliminated)], "basis");
    end proc;

    Components := proc(equations, variables::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local shape, solution, found, chain, k;
            shape := Code("output", Setting(s, "output", "equations"), ["equations", "chains"]);
            RefuseInequalities(equations);
            Check(s, c["context_set_components"](s["context"], 1));
            s["settings"] := [op(s["settings"]), "components" = true];
            solution := Solve(s, equations, variables);
            found := [];
            for k in Count(s, "solution_prime_count", solution) do
                if shape = 0 then
                    found := [op(found),
                        ReceiveAll(s, "basis_polynomials", [Own(s, "basis", Get(s, "solution_prime", [solution, k]))])];
                else
                    chain := Own(s, "chain", Get(s, "solution_prime_chain", [solution, k]));
                    found := [op(found), [ListTools:-Reverse(ReceiveAll(s, "chain_polynomials", [chain])),
                        ListTools:-Reverse(ReceiveAll(s, "chain_free_variables", [chain]))]];
                end if;
            end do;
            return found;
        end proc, settings);
    end proc;

    Topology := proc(curves::list, variables::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local handles, graph, vertices, edges, regions, labels, k, i;
            handles := Send(s, curves, variables);
            graph := Await(s, "topology_start", [handles, s["sent"]], "graph");
            vertices := [seq([ReceiveAll(s, "graph_vertex_box", [graph, k]),
                GetSmall(s, "graph_vertex_branches", [graph, k])], k in Count(s, "graph_vertex_count", graph))];
            edges := [];
            for k in Count(s, "graph_edge_count", graph) do
                labels := [];
                for i from 1 to s["sent"] do
                    if GetSmall(s, "graph_edge_is_on", [graph, k, i - 1]) = 1 then labels := [op(labels), i]; end if;
                end do;
                edges := [op(edges), [seq(Get(s, "graph_edge_end", [graph, k, i]) + 1, i = 0 .. 1), labels]];
            end do;
            regions := [seq([ReceiveAll(s, "graph_region_point", [graph, k]),
                [seq(GetSmall(s, "graph_region_sign", [graph, k, i - 1]), i = 1 .. s["sent"])]],
                k in Count(s, "graph_region_count", graph))];
            return vertices, edges, regions;
        end proc, settings);
    end proc;

    Basis := proc(generators::list, variables::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            return ReceiveAll(s, "basis_polynomials", [FindBasis(s, generators, [], variables)]);
        end proc, settings);
    end proc;

    NormalForm := proc(f, generators::list, variables::list)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local basis;
            basis := FindBasis(s, generators, [f], variables);
            return Receive(s, "basis_normal_form", [basis, s["handles"][s["sent"]]]);
        end proc, settings);
    end proc;

    HilbertSeries := proc(generators::list, variables::list, v::name)
        local settings;
        settings := [_rest];
        return Call(proc(s)
            local basis, n;
            basis := FindBasis(s, generators, [], variables);
            n := nops(variables) - nops({op(Setting(s, "eliminate", []))});
            s["to_caller"] := [parse("bivsolve_t") = v];
            return Receive(s, "basis_hilbert_numerator", [basis]) / (1 - v)^n;
        end proc, settings);
    end proc;
end module:
