using NodaTime;

namespace NoiseValidation.Formats.Cells;

/// <summary>The zone of a file's times that have no offset: the one that it states, or else the setting's.</summary>
/// <param name="setting">An IANA name.</param>
/// <param name="usual">That of the format, unless the file or the setting says otherwise.</param>
internal sealed class ClockZone(StatedZone? stated, string? setting, string? usual, Action<string> note)
{
    /// <param name="first">The file's first such time, which is <paramref name="shown"/> so at its place.</param>
    /// <exception cref="InputException">It is unknown, or the setting contradicts the file.</exception>
    public DateTimeZone Settle(LocalDateTime first, SourceLine place, string shown)
    {
        if (stated?.Zone is { } own)
        {
            RequireAgreement(own, first, place);
            note($"its times are in {stated.Text}");
            return own;
        }

        if ((setting ?? usual) is not { } name)
        {
            throw new InputException(
                place,
                $"the time {shown} has no offset from UTC",
                "Set timezone for this input, such as \"UTC\" or \"Europe/Amsterdam\".",
                new SettingRequest(InputSetting.TimeZone, Example: "UTC")
            );
        }

        var zone = DateTimeZoneProviders.Tzdb[name];
        if (stated is null)
        {
            return zone;
        }

        note($"its times are in the standard time of {name}, also in summer");
        return DateTimeZone.ForOffset(zone.AtLeniently(first).GetZoneInterval().StandardOffset);
    }

    private void RequireAgreement(DateTimeZone own, LocalDateTime first, SourceLine place)
    {
        if (setting is null)
        {
            return;
        }

        var set = DateTimeZoneProviders.Tzdb[setting].AtLeniently(first).Offset;
        if (set != own.AtLeniently(first).Offset)
        {
            throw new InputException(
                place,
                $"the file has its times in {stated?.Text}, but timezone = \"{setting}\" is UTC{set:m} at this one",
                "Remove timezone from this input, so that the file's own holds. If that is wrong, correct it in the file."
            );
        }
    }
}
