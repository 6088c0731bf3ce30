using System.Runtime.CompilerServices;
using System.Text.Json;
using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>The JSON fields that describe an estimate, wherever one appears.</summary>
internal static class EstimateJson
{
    private static readonly JsonEncodedText Group = Key("group"),
        Model = Key("model"),
        Units = Key("n"),
        Outcome = Key("outcome"),
        Form = Key("form"),
        LogLikelihood = Key("logLikelihood"),
        Parameters = Key("parameters");

    private static readonly ConditionalWeakTable<IReadOnlyList<Parameter>, JsonEncodedText[]> ParameterKeys = [];

    public static JsonEncodedText Key(string name) => JsonEncodedText.Encode(name);

    /// <summary>The fields that open every answer about a fit.</summary>
    public static void Head(this Utf8JsonWriter json, AnswerSource subject, ILikelihoodModel? model, FitResult? fit)
    {
        json.WriteString(Group, subject.Group);
        json.WriteString(Model, model?.Name);
        if (fit is not null && fit.Estimator != Estimator.MaximumLikelihood)
            json.WriteString("estimator", fit.Estimator.Name);
        if (subject.Sample is { } sample)
            json.WriteNumber(Units, sample.Count);
        else
            json.WriteNull(Units);
        json.Estimate(fit?.Outcome, fit?.Estimate);
        if (model?.Parameters is [.., { Name: Words.ZeroShare }])
            json.Number(Words.ZeroShare, fit?.Estimate?.Distribution.MassAtZero);
    }

    public static void Candidates(this Utf8JsonWriter json, FitResult? fit) =>
        json.Objects("candidates", fit?.Candidates ?? [], candidate =>
        {
            json.Estimate(candidate.Outcome, candidate);
            if (candidate.Flaw is { } flaw)
                json.WriteString("flaw", flaw);
        });

    public static void Values(this Utf8JsonWriter json, JsonEncodedText name, ParameterValues? values)
    {
        if (values is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        json.Fields(values);
        json.WriteEndObject();
    }

    public static void Fields(this Utf8JsonWriter json, ParameterValues values)
    {
        JsonEncodedText[] keys = ParameterKeys.GetOrAdd(values.Definitions, list =>
            [.. list.Select(parameter => Key(parameter.Name))]
        );
        ReadOnlySpan<double> numbers = values.AsSpan();
        for (int i = 0; i < keys.Length; i++)
        {
            json.WritePropertyName(keys[i]);
            json.Value(numbers[i]);
        }
    }

    /// <summary>The limits of an interval, what became of each, and why.</summary>
    public static void Limits(this Utf8JsonWriter json, ConfidenceInterval interval)
    {
        json.Number("lower", interval.Lower);
        json.Number("upper", interval.Upper);
        json.WriteString("lowerKind", Words.Kebab(interval.LowerKind));
        json.WriteString("upperKind", Words.Kebab(interval.UpperKind));
        json.WriteString("reason", interval.Reason);
    }

    public static void Limits(this Utf8JsonWriter json, string name, ConfidenceInterval? interval) =>
        json.Object(name, interval, json.Limits);

    /// <summary>The same, and what became of the replicates.</summary>
    public static void Limits(this Utf8JsonWriter json, FoundLimits limits)
    {
        json.Limits(limits.Interval);
        if (limits.Replicates is null)
            return;
        json.Object("replicates", limits.Replicates, counts =>
        {
            json.WriteNumber("total", counts.Total);
            json.WriteNumber("interior", counts.Interior);
            json.WriteNumber("onEdge", counts.OnEdge);
            json.WriteNumber("withoutFailure", counts.WithoutFailure);
            json.WriteNumber("leftOut", counts.LeftOut);
        });
    }

    private static void Estimate(this Utf8JsonWriter json, Outcome? outcome, Candidate? candidate)
    {
        json.WriteString(Outcome, outcome?.Name());
        json.WriteString(Form, candidate?.Form.Name);
        json.WritePropertyName(LogLikelihood);
        json.Value(candidate?.LogLikelihood);
        json.Values(Parameters, candidate?.Parameters);
    }
}
