"""Each word in a list of inputs has a meaning, or is said to be left out, or is refused."""

import math

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import qmc

U = np.array([0.03, 0.4, 0.5, 0.9])


def quantiles(text):
    return qmc.Formula("x1", inputs=qmc.read_inputs(text.encode()))(U[:, None])


LAWS = {
    "name,distribution,mean,variance\nfy,normal,355,400": stats.norm(355, 20),
    "Variable,Dist,Mean,Var\nfy,normal,355,400": stats.norm(355, 20),
    "name;σ²;μ;law\nfy;400;355;gauss": stats.norm(355, 20),
    "name mean variance\nfy 355 400 norm": stats.norm(355, 20),
    "name,dist,mean,variance [MPa^2],unit\nfy,normal,355,400,N/mm2": stats.norm(355, 20),
    "name,dist,mean,CoV\nfy,normal,-200,0.1": stats.norm(-200, 20),
    "name,dist,mean,C.V. (%)\nfy,normal,200,10": stats.norm(200, 20),
    "name dist mean coefficient of variation\nfy normal 200 10%": stats.norm(200, 20),
    "name,dist,Std. Dev.,Average\nfy,normal,20,200": stats.norm(200, 20),
    "name,dist,min/mean,max/sd\nfy,normal,200,20": stats.norm(200, 20),
    "name,dist,scale,loc\nfy,normal,20,200": stats.norm(200, 20),
    "name,dist,min,max,mean,variance\na,truncnorm,0,9,1,4": stats.truncnorm(-0.5, 4, 1, 2),
    "name,dist,meanlog,sdlog\na,lognormal,1,0.5": stats.lognorm(0.5, scale=math.e),
    "name,dist,mu,sigma\na,lognormal,1,0.5": stats.lognorm(0.5, scale=math.e),
    "name,dist,sd (log),mean (log)\na,lognormal,0.5,1": stats.lognorm(0.5, scale=math.e),
    "name,median,gsd\na,7,2": stats.lognorm(math.log(2), scale=7),
    "name,dist,rate\na,exponential,4": stats.expon(scale=0.25),
    "name,dist,lambda\na,exponential,4": stats.expon(scale=0.25),
    "name,dist,mean\na,exponential,4": stats.expon(scale=4),
    "name,dist,shape,rate\na,gamma,3,4": stats.gamma(3, scale=0.25),
    "name,dist,lambda,k\na,weibull,3,2": stats.weibull_min(2, scale=3),
    "name,min,max,scale\nlr,0.0001,0.1,log": stats.loguniform(1e-4, 0.1),
    "name,min,max,log\nlr,0.0001,0.1,TRUE": stats.loguniform(1e-4, 0.1),
    "name,min,max,log_scale\nlr,0.0001,0.1,1": stats.loguniform(1e-4, 0.1),
    "name,min,max,dist,transform\nlr,0.0001,0.1,uniform,log10": stats.loguniform(1e-4, 0.1),
    "parameterId,parameterScale,lowerBound,upperBound\nk,log10,1,9": stats.loguniform(1, 9),
    "name,type,min,max,log\na,float,1,9,False": stats.uniform(1, 8),
    "name,min,max,scale,active\na,1,9,linear,yes": stats.uniform(1, 8),
    "name,type,min,max,dist\na,int,1,9,uniform": stats.randint(1, 10),
    "name lower bound upper bound\na 1 9": stats.uniform(1, 8),
    '"min" "max"\n"a" 1 9': stats.uniform(1, 8),
    "max,min\na,9,1": stats.uniform(1, 8),
    ",0,1\nrate,1,9": stats.uniform(1, 8),
    "a -pi pi": stats.uniform(-math.pi, 2 * math.pi),
    "a,−π/2,2π": stats.uniform(-math.pi / 2, 2.5 * math.pi),
    "name,min,max\na,-np.pi,3 * pi / 4": stats.uniform(-math.pi, 1.75 * math.pi),
    "a 1/3 sqrt(2)": stats.uniform(1 / 3, math.sqrt(2) - 1 / 3),
    "a 10^-3 2.5×10**2 logunif": stats.loguniform(0.001, 250),
    "a 0 10 30% triang": stats.triang(0.3, 0, 10),
    "a 0 1 PI": stats.uniform(0, 1),
}


@pytest.mark.parametrize("text", LAWS)
def test_the_words_give_the_law(text):
    assert quantiles(text) == pytest.approx(LAWS[text].ppf(U), rel=1e-12)


def test_a_lognormal_input_has_the_mean_and_cv_that_were_given():
    inputs = qmc.read_inputs(b"name,dist,mean,cv\nfy,lognormal,355,0.3")
    assert qmc.describe_inputs(inputs).loc[0, ["mean", "sd"]].tolist() == pytest.approx(
        [355, 106.5]
    )


@pytest.mark.filterwarnings("ignore:.*as pandas writes")
def test_the_headers_that_pandas_makes_up_are_no_inputs():
    bounds = pd.DataFrame([[0.1, 0.75], [2, 3]], index=["rate", "b"])
    rows = pd.DataFrame([["rate", 0.1, 0.75], ["b", 2, 3]])
    texts = [bounds.to_csv(), bounds.to_csv(index_label="name"), bounds.to_csv(sep="\t")]
    for text in [*texts, rows.to_csv(), rows.to_csv(index=False)]:
        assert qmc.read_inputs(text.encode()) == "rate 0.1 0.75; b 2 3"
    assert qmc.read_inputs(b"0,1,2\n1,0,5") == '"0" 1 2; "1" 0 5'


@pytest.mark.parametrize(
    ("text", "inputs", "words"),
    [
        ("name,0,1\nrate,0.1,0.75", "rate 0.1 0.75", "as pandas writes"),
        ("a 2% 7%", "a 0.02 0.07", "“2%”, which is read as 0.02"),
        ("a;0;2,5 %", "a 0 0.025", "read as 0.025"),
        ("name,mean,variance\na,5,4", "a 5 2 norm", "read as normal"),
        ("name,min,max,mean,sd\na,,,1,2", "a 1 2 norm", "read as normal"),
        ("name,dist,mean,cv\na,norm,5,10", "a 5 50 norm", "1000% of the mean"),
        ("name,dist,mean,sd\na,lognorm,2,1", "a 2 1 lognorm", "those of the logarithm"),
        ("name,dist,alpha,beta\na,gamma,2,3", "a 2 3 gamma", "shape, a positive scale"),
        ("name,inicio,fin\na,1,2", "a 1 2", "“inicio, fin”, which are read in order"),
        ("name,min,max,mood\na,1,2,wobbly", "a 1 2", "headed “mood”, which is left out"),
        ("name,min,max,comment\na,1,2,log scale", "a 1 2", "which is left out"),
        ("# name mean variance\na 1 4 norm", "a 1 4 norm", "not read as a header"),
        ("a 1 9 log uniform", "a 1 9 log unif", "one word, such as logunif"),
        ("a 0 2 pi", "a 0 2 pi unif", "taken for a group"),
        ("a 1 9 log", "a 1 9 log unif", "one word, such as logunif"),
        ("a 0 1 plant; b 0 1 PLANT", "a 0 1 plant unif; b 0 1 plant unif", "the same group as"),
        ('a 0 1 g_1; b 0 1 "G 1"', "a 0 1 g_1 unif; b 0 1 g_1 unif", "the same group as"),
        ("a 0 1 K; b 0 1 k", "a 0 1 K unif; b 0 1 k unif", "another group than"),
    ],
)
def test_a_guess_is_said(text, inputs, words):
    with pytest.warns(qmc.QMCWarning, match=words):
        assert qmc.read_inputs(text.encode(), groups=True) == inputs


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,dist,mean,precision\na,normal,1,4", "head them mean, sd; or mean, variance"),
        ("name,dist,mean,wobble\na,normal,1,4", "“mean, wobble”, which do not give"),
        ("name,dist,mean,sd (2 sigma)\na,normal,1,4", "do not give"),
        ("name,dist,mean,sd (relative)\na,normal,9,0.1", "do not give"),
        ("name,dist,p1 (mean),p2 (variance)\na,normal,1,4", "do not give"),
        ("name,min,max\n,1,4", "has no name"),
        ("name,dist,p05,p95\na,normal,1,4", "do not give"),
        ("name,5%,95%\na,1,4", "percentiles"),
        ("name,dist,mean,sd\na,uniform,1,4", "head them lower, upper"),
        ("name,dist,loc,scale\na,uniform,1,4", "head them lower, upper"),
        ("name,dist,mean,sd\na,weibull,1,4", "head them shape, scale"),
        ("name,dist,mean,variance\na,lognormal,1,4", "meanlog, sdlog; or mean, cv"),
        ("name,dist,mean,cv\na,gumbel,1,0.2", "head them location, scale"),
        ("x,centre,halfwidth\na,1,4", "do not give"),
        ("name,nominal,tolerance\na,1,4", "do not give"),
        ("name,min (log10),max (log10)\na,-4,-1", "do not give"),
        ("name,dist,mean,variance\na,normal,1,-4", "cannot be its mean and variance"),
        ("name,min,max,scale\na,0.1,0.9,logit", "linear or log"),
        ("name,min,max,scale\na,0,1,log", "a positive lower bound"),
        ("name,min,max,log\na,1,2,maybe", "yes or no"),
        ("name,type,min,max,log\na,int,1,9,true", "does not go with"),
        ("name,min,max,type\na,1,2,categorical", "one of the distributions"),
        ("name,min,max,step\na,1,9,2", "cannot be followed"),
        ("name,min,max,fixed\na,1,9,yes", "every input varies"),
        ("name unit mean variance dist\na 1 4 norm", "4 cells under 5 headings"),
        (",a,b\nmin,0,1\nmax,2,3", "Transpose"),
        ("a 100 2% norm", "could be a share"),
        ("name,dist,mean,sd (%)\na,norm,100,2", "could be a share"),
        ("a 0kg 5kg", "“0kg” where a number belongs. Leave out units"),
        ("a 0 1/0", "“1/0” where a number belongs"),
        ("a 0 9^9^9", "where a number belongs"),
        ("a 5 ± 1", "Write the two bounds, or a mean"),
        *((f"a {bounds}", "bounds apart") for bounds in ["1-5", "1 to 5", "[1, 5]", "1..5"]),
        ("a 2 % 5 %", "no space"),
    ],
)
def test_what_has_no_one_meaning_is_refused_with_advice_that_fits(text, words):
    with pytest.raises(qmc.QMCError, match=words) as refusal:
        qmc.read_inputs(text.encode())
    assert "quotation" not in str(refusal.value)
