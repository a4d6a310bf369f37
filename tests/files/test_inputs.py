import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qmc

TWO = '"Layer 1" 10 100; depth 0.5 30 norm'
PLAIN = "Layer 1,10,100\ndepth,0.5,30,NA,norm\n"
FORMS = {
    "commas": PLAIN,
    "semicolons": PLAIN.replace(",", ";").replace(".", ","),
    "tabs": PLAIN.replace(",", "\t"),
    "bars": "| Name | Low | High | Dist |\n|---|---|---|---|\n| Layer 1 | 10 | 100 | |\n"
    "| depth | 0.5 | 30 | norm |",
    "spaces": '"Layer 1"  10 100\n  depth 0,5 30 norm',
    "comma and space": PLAIN.replace(",", ", "),
    "all quoted": '"Layer 1","10","100"\n"depth","0,5","30","Group 1","norm"',
    "single quotes": "'Layer 1', 10, 100\n'depth', 0.5, 30, 'norm'",
    "padded": "Layer 1,10,100,,\n,,,,\ndepth,0.5,30,,norm",
    "row endings": PLAIN.replace("\n", ";\n"),
    "starts in B": ",Layer 1,10,100\n,depth,0.5,30,norm",
    "comments": "# a,0,1\n% old\nLayer 1,10,100 # top, 2 m\n// new\ndepth,0.5,30,Pump #2,norm",
    "separator hint": "sep=;\n" + PLAIN.replace(",", ";"),
    "title": "Inputs of model 7,,\n\n" + PLAIN,
    "title and header": "Run 7, made 2024\nName,Lower bound,Upper bound,Group,Dist\n" + PLAIN,
    "other order": "max,min,parameter,distribution\n100,10,Layer 1,uniform\n30,0.5,depth,normal",
    "distribution first": "name,type,p1,p2\nLayer 1,unif,10,100\ndepth,norm,0.5,30",
    "a column a number": "name,unit,min,max,mean,sd,dist\nLayer 1,m,10,100,,,unif\n"
    "depth,m,,,0.5,30,norm",
    "pandas": ",name,lower,upper,dist\n0,Layer 1,10,100,unif\n1,depth,0.5,30,norm",
    "german": "Name;Untergrenze;Obergrenze;Verteilung\nLayer 1;10;100;\ndepth;0,5;30;normal",
    "fortran": "Layer 1,1D1,1.0d+2\ndepth,.5,+30.,gaussian",
    "breaks in cells": 'name,"lower\nbound","upper\nbound"\n"Layer\n1",10,100\ndepth,0.5,30,norm',
    "one line": TWO,
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
@pytest.mark.filterwarnings("ignore:.*read in order, as a mean")
def test_every_form_gives_the_same_inputs(text):
    assert qmc.read_inputs(text.encode()) == qmc.Formula("1", inputs=text).inputs == TWO


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_encodings_and_line_endings(encoding, ending):
    assert qmc.read_inputs(f"länge;0;1{ending}b;2;3".encode(encoding)) == "länge 0 1; b 2 3"


def test_a_workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [["Inputs"], [], ["Layer 1", 10, 100], ["depth", 0.5, 30, None, "norm"]]:
        book.active.append(row)
    book.save(file)
    assert qmc.read_inputs(file.getvalue()) == TWO


@pytest.mark.parametrize(
    ("text", "inputs"),
    [
        ('load,0,"1,500"\nb,0.5,1', "load 0 1500; b 0.5 1"),
        ('load,0,"1,500"\nb,"0,5",1', "load 0 1.5; b 0.5 1"),
        ('load,"1,500.25","2,000,000"', "load 1500.25 2000000"),
        ("load;1.500,25;2.000.000", "load 1500.25 2000000"),
        ("load;1 500;2'000", "load 1500 2000"),
        ("load,0,1.500", "load 0 1.5"),
        ("Heat rate,0,100,Group 1\nb,0,1,Group 2", '"Heat rate" 0 100; b 0 1'),
        ("a 0 1 norm soil\nb 0 1 soil unif", "a 0 1 norm; b 0 1"),
        ("a,0,1,beta,unif", "a 0 1"),
        ("name,min,mode,max,dist\na,2,3,6,triang", "a 2 6 0.25 triang"),
        ("name,mean,sd,min,max,dist\na,2,3,0,9,truncnorm", "a 0 9 2 3 truncnorm"),
        ("name,0.0,1.0\nparameter,2,3", "name 0 1; parameter 2 3"),
        ("% clay,0,30\nPump #2,0,1", '"% clay" 0 30; "Pump #2" 0 1'),
        # As people type them into a link.
        ("a 4 0.25 triang; b 0,5 1,5;", "a 4 0.25 triang; b 0.5 1.5"),
        ("a 0,1\nb 0, 2, norm\nc, −1 1 #1 of all", "a 0 1; b 0 2 norm; c -1 1"),
        ("a;0;1", "a 0 1"),
        ("a,0,1;b,2,3", "a 0 1; b 2 3"),
    ],
)
def test_readings(text, inputs):
    assert qmc.Formula("1", inputs=text).inputs == qmc.read_inputs(text.encode()) == inputs


@pytest.mark.parametrize(
    ("text", "inputs", "words"),
    [
        ("load,0,1,500", "load 0 1", "Line 1 .*“500”, which is taken for a group"),
        ("Layer 1 10 100", "Layer 1 10", "“100”, which is taken for a group"),
        ("a,0,1,1,norm\nb,2,3,2,weibull", "a 0 1 norm; b 2 3 weibull", "taken for a group"),
        ("a,4,0.25,1,triang", "a 4 0.25 triang", "taken for a group"),
        ("a,0,1,5%", "a 0 1", "taken for a group"),
        ("load;0;1,500", "load 0 1.5", "could be 1.5 or 1500"),
        ("a,0,1,norm\nb,0,1,wobbly", "a 0 1 norm; b 0 1", "Line 2 .*have a distribution there"),
        ("name,nominal,min,max\na,5,0,9", "a 0 9", "column 2, headed “nominal”, which is left"),
        ("name,mean,std\na,5,10", "a 5 10 norm", "read as normal"),
        ("name,lower,upper,group,dist\na,4,0.25,g,triang", "a 4 0.25 triang", "read in order"),
        ("name,min,max,dist\na,4,9,normal", "a 4 9 norm", "read in order, as a mean"),
        ("a,0,1\nb,0,2\nTotal,0,3", "a 0 1; b 0 2; Total 0 3", "if it is a sum"),
        ("a 0kg 5kg\nb 0 1", "b 0 1", "Line 1 .*left out as a title"),
        ("b,0,1\nLayer 1,10", "b 0 1; Layer 1 10", "Line 2 .*not separated like the other"),
    ],
)
def test_a_doubtful_reading_is_declared(text, inputs, words):
    for read in qmc.read_inputs, lambda data: qmc.Formula("1", inputs=data.decode()).inputs:
        with pytest.warns(qmc.QMCWarning, match=words):
            assert read(text.encode()) == inputs


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('load,0,"1,500"', "could be 1.5 or 1500"),
        ("a;0,5;1.500", "could be 1.5 or 1500"),
        *((f"a 1 2 {word}", "not among") for word in ["gumble", "poisson", "t", "rice"]),
        ("a 1 2 half-normal", "not among"),
        ("a,1,2,g,wobbly", "“wobbly” where it should end"),
        ("a,1,2,,wobbly", "“wobbly” where it should end"),
        ("name,a,b,dist\na,1,2,wobbly", "“wobbly” where it should end"),
        ("a,0,1,norm,unif", "two distributions"),
        ("a 0 10 5 triang", "share of the width"),
        ("a 0 1 truncnorm", "a mean"),
        ("a,0,5,1,5", "has 4 numbers"),
        ("\n\na,0,\nb,0,1", "Line 3 .*two numbers"),
        ("b,0,1\na,,1,2", "Line 2 .*two numbers"),
        ("name,min,max\na,0,oops", "Line 2 .*two numbers"),
        ("a,#DIV/0!,1\nb,0,1", "Line 1 .*two numbers"),
        ('a,0,1,"soil\nb,0,1', "Line 1 .*never ends"),
        ("Heat rate 0 100", "quotation marks"),
        ("0.1,0.2,0.3", "a name and two numbers"),
        ("name,min,max", "names no inputs"),
    ],
)
def test_what_cannot_be_read_is_refused(text, words):
    with pytest.raises(qmc.QMCError, match=words):
        qmc.read_inputs(text.encode())


def test_names_that_a_formula_cannot_hold_get_a_spelling():
    spellings = {
        "Heat rate": "Heat_rate",
        "k-on": "k_on_2",
        "k.1": "k_1",
        "2nd": "input_2nd",
        "max": "input_max",
        "π": "input_π",
        "v₀": "v0",
        "d'": "d_2",
        "<b>": "b",
    }
    inputs = "".join(f"{label},{k},{k + 1}\n" for k, label in enumerate([*spellings, "k_on"]))
    for k, name in enumerate([*spellings.values(), "k_on"]):
        f = qmc.Formula(name, inputs=inputs)
        assert (f.spellings, f.names[k], f([[0.5] * 10])[0]) == (spellings, name, k + 0.5)


def test_a_name_written_as_it_stands_is_pointed_out():
    with pytest.raises(qmc.QMCError, match="“k-on” is spelt “k_on”"):
        qmc.Formula("2*k-on", inputs="k-on 0 1")
    with pytest.warns(qmc.QMCWarning, match="“k-1” is spelt “k_1”"):
        qmc.Formula("k-1", inputs="k 0 1; k-1 0 1")


PIECES = [
    *"a1 ,;|\t\n\"'#.-%",
    "0",
    "2",
    "1,500",
    "name",
    "min",
    "max",
    "norm",
    "triang",
    "a,0,1\n",
]


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join), st.sampled_from(["", ",0,1"]))
@pytest.mark.filterwarnings("ignore::qmc.QMCWarning")
def test_any_inputs_are_refused_or_survive_being_written(text, ending):
    try:
        f = qmc.Formula("1", inputs=text + ending)
    except qmc.QMCError:
        return
    assert qmc.Formula("1", inputs=f.inputs) == f
    assert qmc.Formula(" + ".join(f.names), inputs=f.inputs).d == f.d
