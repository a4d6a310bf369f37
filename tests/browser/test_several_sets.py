import qmc
from tests.views.files import csv


def upload(tab, box, name, x):
    file = {"name": name, "mimeType": "text/csv", "buffer": csv(x)}
    tab.control(box).locator("input").set_input_files(file)


def test_two_files_are_compared_and_one_is_removed(open_tab):
    tab = open_tab("points?sampler=file&sampler2=file2&sampler3=none")
    upload(tab, "upload", "<b>old.csv", qmc.Halton(2).points(50))
    upload(tab, "upload-2", "new.csv", qmc.Sobol(2).points(64))
    tab.expect("by “new.csv” (n = 64)")
    assert "“(b)old.csv”" in tab.page.locator(".qmc-plot").text_content()

    tab.control("remove-file").get_by_role("button").click()
    tab.expect("by Your file.")
    assert (tab.settings["sampler"], tab.settings["sampler2"]) == ("file2", "file2")
    assert "old.csv" not in tab.page.locator("body").inner_text()
