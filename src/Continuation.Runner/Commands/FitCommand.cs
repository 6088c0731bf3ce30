using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary><c>fit</c>: estimates for each group and model.</summary>
internal sealed class FitCommand : DataVerb
{
    private readonly Option<string[]> model;
    private readonly Option<string> method;
    private readonly InferenceFlags inference;

    public FitCommand()
        : base("fit", "Fit a model, or compare all that suit the data.")
    {
        model = Flags("--model", "M,M...|all", "The models to fit and compare. Default: all that suit the data.");
        inference = new(this, "Give a confidence interval for each parameter.");
        method = Flag(
            "--method",
            $"path|{EstimatorNames.Usage}|cyclic|modified",
            $"The estimator. Default: path, for maximum likelihood. {EstimatorNames.Help} "
                + "cyclic and modified are Harter and Moore's, for lognormal3."
        );
    }

    public override string[] Examples =>
        [
            "fit results.xlsx --report fit.html",
            "fit lives.csv --model weibull --column hours --status failed --interval profile",
            "fit floods.csv --model gev,gumbel --column flow --by station --format csv",
            "fit lives.csv --model lognormal3 --fix threshold=100",
        ];

    protected override GroupRun Plan(Arguments arguments, Setting setting)
    {
        string[] names = arguments.List(model);
        string? named = arguments.Choice(method, ["path", .. EstimatorNames.All, "cyclic", "modified"]);
        FitMethod how = named switch
        {
            "cyclic" => FitMethod.Cyclic,
            "modified" => FitMethod.Modified,
            _ => FitMethod.Path,
        };
        if (how != FitMethod.Path && names.Length == 0)
            names = [Distributions.Lognormal3.Name];
        (IReadOnlyList<ILikelihoodModel> models, bool isAll) = ChooseModels(names, setting);
        if (how != FitMethod.Path && models.Any(chosen => !chosen.IsSameAs(Distributions.Lognormal3)))
            throw new UsageException(
                $"--method {arguments.Text(method)} is Harter and Moore's, for --model lognormal3 alone."
            );

        Estimator estimator = EstimatorNames.Find(named);
        IntervalPlan limits = inference.Intervals(arguments, estimator, how == FitMethod.Modified);
        var plan = new FitPlan(models, inference.Fixed(arguments, models))
        {
            SkipsUnsuited = isAll,
            Method = how,
            Estimator = estimator,
            MeasuresEndpoints = setting.Format != Format.Csv || setting.HasReport,
            Intervals = inference.IsAsked(arguments) && limits.Method != IntervalMethod.None ? limits : null,
        };
        return new(plan.Answer, plan.Refuse, Html) { Bands = limits };
    }

    private static string Html(IAnswer[] answers, ReportOptions options) =>
        HtmlReport.ForFits(
            [.. answers.Cast<FitAnswer>().Select(answer => new FitSection(answer.WriteText, answer.BestFirst))],
            options
        );
}
