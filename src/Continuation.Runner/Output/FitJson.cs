using System.Buffers;
using System.Collections.Concurrent;
using System.Text.Json;
using Continuation.Likelihood;

namespace Continuation.Runner.Output;

/// <summary>Writes fits as JSON lines.</summary>
internal sealed class FitJson(IReadOnlyDictionary<string, double> known) : IFitWriter
{
    private static readonly JsonEncodedText Group = JsonEncodedText.Encode("group"), Model = JsonEncodedText.Encode("model"),
        Outcome = JsonEncodedText.Encode("outcome"), Form = JsonEncodedText.Encode("form"),
        LogLikelihood = JsonEncodedText.Encode("logLikelihood"), Parameters = JsonEncodedText.Encode("parameters");

    private readonly ConcurrentDictionary<IReadOnlyList<Parameter>, JsonEncodedText[]> keys = new(ReferenceEqualityComparer.Instance);

    public void Write(GroupFits group, bool isFirst, IBufferWriter<byte> output)
    {
        using Utf8JsonWriter json = JsonLines.Open(output);
        foreach (ModelFit fit in group.Fits)
        {
            FitResult? result = fit.Result;
            json.WriteStartObject();
            json.WriteString(Group, group.Name);
            json.WriteString(Model, fit.Model?.Name);
            json.Number("n", group.Sample?.Count);
            WriteCandidate(json, result?.Outcome, result?.Estimate);
            json.Numbers("fixed", known);
            WriteConventions(json, result?.Estimate);
            json.Objects("candidates", result?.Candidates ?? [], candidate => WriteCandidate(json, candidate.Outcome, candidate));
            json.Number("evaluations", result?.Evaluations);
            json.WriteString("message"u8, result?.Message ?? fit.Error);
            if (fit.Error is not null)
                json.WriteString("error"u8, fit.Error);
            json.EndLine(output);
        }
    }

    private void WriteCandidate(Utf8JsonWriter json, Outcome? outcome, Candidate? candidate)
    {
        json.WriteString(Outcome, outcome?.Name());
        json.WriteString(Form, candidate?.Form.Name);
        json.WritePropertyName(LogLikelihood);
        json.Value(candidate?.LogLikelihood);
        if (candidate is null)
        {
            json.WriteNull(Parameters);
            return;
        }

        json.WriteStartObject(Parameters);
        WriteValues(json, candidate.Parameters);
        json.WriteEndObject();
    }

    private void WriteConventions(Utf8JsonWriter json, Candidate? estimate)
    {
        if (estimate is null)
        {
            json.WriteNull("conventions"u8);
            return;
        }

        json.WriteStartObject("conventions"u8);
        foreach (var named in estimate.Conventions.GroupBy(entry => entry.Convention.Name))
        {
            json.WriteStartObject(named.Key);
            foreach ((Convention convention, ParameterValues values) in named)
            {
                if (convention.Package is not null)
                    json.WriteStartObject(convention.Package);
                WriteValues(json, values);
                if (convention.Function is not null)
                {
                    json.WriteString("function"u8, convention.Function);
                    json.WriteBoolean("negated"u8, convention.Negated);
                }

                if (convention.Package is null)
                    break;
                json.WriteEndObject();
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private void WriteValues(Utf8JsonWriter json, ParameterValues values)
    {
        JsonEncodedText[] names = keys.GetOrAdd(values.Definitions, list => [.. list.Select(p => JsonEncodedText.Encode(p.Name))]);
        ReadOnlySpan<double> numbers = values.AsSpan();
        for (int i = 0; i < names.Length; i++)
        {
            json.WritePropertyName(names[i]);
            json.Value(numbers[i]);
        }
    }
}
