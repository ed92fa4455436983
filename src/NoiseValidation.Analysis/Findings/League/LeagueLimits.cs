namespace NoiseValidation.Analysis.Findings.League;

/// <summary>A sentence on what the league leaves out or cannot tell.</summary>
internal sealed record LeagueLimit(string Text);

internal sealed class LeagueLimits : Finding<LeagueLimit>
{
    protected override IEnumerable<LeagueLimit> Conclude(Conclusions known)
    {
        double events = known.Tally.Read(LeagueSums.Types).Total().Sel.Events;
        if (2 * known.Tally.Read(LeagueSums.WithoutRunway).Total().N > events)
        {
            yield return new(
                "Most events name no runway. Where two are in use at once, an airline or a type that keeps to one of them has that runway's distance from the monitors in its level."
            );
        }

        foreach (var (key, omitted) in known.Tally.Read(LeagueSums.Omissions))
        {
            yield return new($"Events that are {key.Reason} are left out: {omitted.N:N0}.");
        }
    }
}
