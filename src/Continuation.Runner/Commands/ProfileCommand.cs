using System.CommandLine;
using Continuation.Likelihood;
using Continuation.Models;
using Continuation.Paths;
using Continuation.Runner.Output;
using Continuation.Runner.Reports;

namespace Continuation.Runner.Commands;

/// <summary><c>profile</c>: the highest log-likelihood at each value of one parameter.</summary>
internal sealed class ProfileCommand : DataVerb
{
    private static readonly string[] KomoriNames =
    [
        "lambda",
        "tau",
        "F",
        "logLikelihood",
        "lowerTau",
        "upperTau",
        "FAtUpperTau",
    ];

    private readonly Option<string> model;
    private readonly Option<string> parameter;
    private readonly Option<string> grid;
    private readonly InferenceFlags inference;

    public ProfileCommand()
        : base("profile", "Show a profile likelihood; for lognormal3, Komori and Hirose's.")
    {
        model = Flag("--model", "M", "The model to fit.");
        parameter = Flag("--parameter", "P", "The parameter to profile. Default: the model's last shape.");
        grid = Flag("--grid", "STEP", "For lognormal3, the paper's plain grid in lambda, from -6 to 6.");
        inference = new(this, null);
        model.Required = true;
    }

    public override string[] Examples =>
        [
            "profile lives.csv --model lognormal3",
            "profile lives.csv --model lognormal3 --grid 0.05 --format csv",
            "profile floods.csv --model gev --parameter shape --report profile.html",
        ];

    protected override GroupRun Plan(Arguments arguments, Setting setting)
    {
        ILikelihoodModel chosen = setting.Catalog.Require(arguments.Text(model)!);
        Dictionary<string, double> known = inference.Fixed(arguments, [chosen]);
        IntervalPlan limits = inference.Intervals(arguments);
        bool isKomori = chosen.IsSameAs(Distributions.Lognormal3) && !arguments.Has(parameter) && known.Count == 0;
        double? step = arguments.Number(grid);
        if (step is not null && !isKomori)
            throw new UsageException(
                "--grid is Komori and Hirose's, for --model lognormal3 without --parameter or --fix."
            );
        string name = ChooseParameter(chosen, arguments.Text(parameter), known);
        string[] names = [.. chosen.Parameters.Select(p => p.Name).Prepend("logLikelihood").Prepend(name).Distinct()];
        string[] columns = ProfileAnswer.Columns(isKomori ? KomoriNames : names);
        return new(Answer, (subject, error) => new ErrorAnswer(subject, chosen.Name, error, columns), Html)
        {
            Bands = limits,
        };

        string Html(IAnswer[] answers, ReportOptions options) =>
            HtmlReport.ForProfile([.. answers.Select(Section)], options);

        ProfileSection Section(IAnswer answer) =>
            answer is ProfileAnswer found
                ? new(found.WriteText, found.Fit) { Parameter = (name, found.Interval), Points = found.KomoriPoints }
                : new(answer.WriteText, null);

        IAnswer Answer(AnswerSource subject, CancellationToken cancellation)
        {
            FitResult fit = chosen.FitOrRefuse(subject.Sample!, new() { Fixed = known, Cancellation = cancellation });
            var answer = new ProfileAnswer(
                subject,
                fit,
                name,
                limits.Find(fit, [Quantity.Parameter(name)], subject, cancellation)[0].Interval
            );
            if (isKomori && (!fit.Sample.IsCensored || step is not null))
                return Komori(answer, step, cancellation);
            if (isKomori && setting is { Format: Format.Csv, HasGroups: true })
                throw new UsageException(
                    "Komori and Hirose's profile needs a sample without censoring. Give --parameter."
                );
            return General(answer, names, cancellation);
        }
    }

    private static string ChooseParameter(ILikelihoodModel model, string? asked, Dictionary<string, double> known)
    {
        if (asked is not null)
        {
            NameLookup.RequireParameters([model], [asked]);
            return known.ContainsKey(asked)
                ? throw new UsageException($"{asked} is fixed, so it has no profile.")
                : asked;
        }

        Parameter[] free =
        [
            .. model.Parameters.Where(p => p.Kind != ParameterKind.Direction && !known.ContainsKey(p.Name)),
        ];
        return (
            free.LastOrDefault(p => p.Kind is ParameterKind.Real or ParameterKind.Positive) ?? free.LastOrDefault()
        )?.Name
            ?? throw new UsageException("Every parameter is fixed, so there is no profile.");
    }

    private static ProfileAnswer Komori(ProfileAnswer answer, double? step, CancellationToken cancellation)
    {
        Sample sample = answer.Fit.Sample;
        IReadOnlyList<KomoriHirosePoint> points = UsageException.Check(() =>
            step is null
                ? KomoriHirose.Profile(sample, cancellation)
                : KomoriHirose.Grid(sample, step.Value, cancellation: cancellation)
        );
        return answer with
        {
            Parameter = KomoriNames[0],
            Method = step is null ? "komori-hirose" : "komori-hirose-grid",
            Explanation =
                "This is Komori and Hirose's profile. At each shape lambda, tau gives the highest F, which is the "
                + "log-likelihood plus a constant. It lies between lowerTau and upperTau, "
                + "and the threshold is -tau/lambda.",
            KomoriPoints = points,
            Names = KomoriNames,
            Rows =
            [
                .. points.Select(p => new ProfileRow(
                    null,
                    [p.Lambda, p.Tau, p.F, p.LogLikelihood, p.LowerTau, p.UpperTau, p.FAtUpperTau]
                )),
            ],
        };
    }

    private static ProfileAnswer General(ProfileAnswer answer, string[] names, CancellationToken cancellation)
    {
        FitResult fit = answer.Fit;
        ProfileRow Row(string? stage, PathPoint point) =>
            new(stage, [.. names.Select(n => point.Names.Contains(n) ? point[n] : (double?)null)]);
        if (fit.Outcome == Outcome.Interior)
        {
            double reach = Math.Max(ReportOptions.LeastProfileLevel, answer.Interval.Level);
            IReadOnlyList<Stage> sides = fit.Profile(Quantity.Parameter(answer.Parameter), reach, cancellation);
            IEnumerable<PathPoint> points = sides is [var down, var up]
                ? down.Path.Points.Reverse().Concat(up.Path.Points.Skip(1))
                : [];
            return answer with
            {
                Method = "profile",
                Explanation =
                    sides.Count > 0
                        ? $"Each row holds the highest log-likelihood at its {answer.Parameter}, "
                            + "and the parameters that give it."
                        : $"{answer.Parameter} cannot vary here, so it has no profile.",
                Names = names,
                Rows = [.. points.Select(point => Row(null, point))],
            };
        }

        // A fit with parameters fixed records only the free model's paths, which would mislead.
        Stage[] stages =
            fit.Fixed.Count > 0
                ? []
                :
                [
                    .. fit.Stages.Where(stage =>
                        stage.Path.Points is [var first, ..]
                        && fit.Model.Parameters.All(p => first.Names.Contains(p.Name))
                    ),
                ];
        return answer with
        {
            Method = "search",
            Explanation =
                "There is no interior maximum to start a profile from."
                + (
                    stages.Length == 0
                        ? ""
                        : " These are the paths of the search: each is the profile of the parameter that it sets free."
                ),
            Names = names,
            Rows = [.. stages.SelectMany(stage => stage.Path.Points.Select(point => Row(stage.Name, point)))],
        };
    }
}
