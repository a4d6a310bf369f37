def test_a_saved_svg_has_vector_points_and_no_instructions(open_tab):
    tab = open_tab("projections?sampler=halton&d=30&n=3000")
    with tab.page.expect_download() as download:
        tab.page.get_by_role("button", name="SVG").click()
    saved = download.value.path().read_text(encoding="utf-8")
    assert "Every pair" in saved
    assert "or click" not in saved
    assert saved.count('class="point"') >= 6000
    assert "or click" in tab.page.locator(".qmc-plot").text_content()
