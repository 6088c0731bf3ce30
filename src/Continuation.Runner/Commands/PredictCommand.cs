using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary><c>predict</c>: reliabilities, hazards, quantiles and return levels, with limits.</summary>
internal sealed class PredictCommand : DataVerb
{
    private readonly Option<string[]> model;
    private readonly Option<string[]> at;
    private readonly Option<string[]> quantile;
    private readonly Option<string[]> period;
    private readonly Option<string> method;
    private readonly InferenceFlags inference;

    public PredictCommand()
        : base("predict", "Give reliabilities, hazards, quantiles and return levels, with limits.")
    {
        model = Flags("--model", "M,M...|all", "One model, or several to average. Default: all that suit the data.");
        at = Flags("--at", "X,...", "Give the reliability and the hazard at these values.");
        quantile = Flags("--quantile", "P,...", "Give these quantiles; 0.1 is the B10 life.");
        period = Flags("--return-period", "T,...", "Give the levels that one observation in T exceeds.");
        inference = new(this, "The kind of limits.");
        method = Flag(
            "--method",
            $"plugin|{EstimatorNames.Usage}|mlpd|modified",
            $"{EstimatorNames.Help} mlpd adds Yang's prediction of the next value, for lognormal; "
                + "modified is Harter and Moore's fit of lognormal3."
        );
    }

    public override string[] Examples =>
        [
            "predict floods.csv --return-period 100",
            "predict floods.csv --model gev --return-period 10,100",
            "predict lives.csv --model weibull --status failed --quantile 0.1 --at 500,1000",
            "predict lives.csv --model lognormal --method mlpd --level 0.9",
        ];

    protected override GroupRun Plan(Arguments arguments, Setting setting)
    {
        string? how = arguments.Choice(method, ["plugin", .. EstimatorNames.All, "mlpd", "modified"]);
        (IReadOnlyList<ILikelihoodModel> models, bool isAll) = ChooseModels(arguments.List(model), setting);
        RequireSuitedMethod(how, models);
        var fits = new FitPlan(models, inference.Fixed(arguments, models))
        {
            SkipsUnsuited = isAll,
            Method = how == "modified" ? FitMethod.Modified : FitMethod.Path,
            Estimator = EstimatorNames.Find(how),
        };
        IntervalPlan limits = inference.Intervals(arguments, fits.Estimator, fits.Method == FitMethod.Modified);
        Questions asked = UsageException.Check(() =>
            new Questions(arguments.Numbers(at), arguments.Probabilities(quantile), arguments.Numbers(period))
        );
        var plan = new PredictionPlan(fits, asked, limits) { IsYang = how == "mlpd" };
        string Html(IAnswer[] answers, ReportOptions options) =>
            HtmlReport.ForPrediction([.. answers.Select(answer => Section(answer, asked))], options);
        return new(plan.Answer, plan.Refuse, Html) { Bands = limits };
    }

    private static void RequireSuitedMethod(string? how, IReadOnlyList<ILikelihoodModel> models)
    {
        if (how == "modified" && !models.All(Distributions.Lognormal3.IsSameAs))
            throw new UsageException("--method modified is Harter and Moore's, for --model lognormal3 alone.");
        if (how == "mlpd" && !models.All(Distributions.Lognormal.IsSameAs))
            throw new UsageException("--method mlpd is Yang's predictive density, for --model lognormal alone.");
        if (models.Count > 1 && EstimatorNames.Find(how) != Estimator.MaximumLikelihood)
            throw new UsageException($"--method {how} needs one --model: Akaike's weights need maximum likelihood.");
    }

    private static PredictionSection Section(IAnswer answer, Questions asked)
    {
        PredictionSection section = answer switch
        {
            PredictionAnswer one => new(one.WriteText, one.Fit, one.Yang)
            {
                HasLimits = one.Modified?.IsOnBound != true,
            },
            AverageAnswer { Ranked: [var best, ..] } all => new(all.WriteText, best.Prediction.Fit)
            {
                Rivals = [.. all.Ranked.Skip(1).Select(entry => entry.Prediction.Fit)],
            },
            _ => new(answer.WriteText, null),
        };
        return section with
        {
            At = [.. asked.Places.Select(place => place.X)],
            Probabilities = [.. asked.Levels.Select(level => level.P)],
        };
    }
}
