using BtbScheduler.Records.Rows;

namespace BtbScheduler.Records.Storage.Databases;

/// <summary>The records that stand today, with all of one subject's in one database row.</summary>
internal interface IDossierTable : IDisposable
{
    /// <summary>Adds a subject's records to a list. It is quickest with subjects in order.</summary>
    void Find(RecordGroup group, string subject, List<RecordRow> records);

    /// <summary>
    /// Replaces a subject's records. The subject must be new, or the last that was looked for. It must not be met again
    /// until the next <see cref="Flush"/>.
    /// </summary>
    void Put(RecordGroup group, string subject, List<RecordRow> records);

    /// <summary>Writes whatever <see cref="Put"/> has held back.</summary>
    void Flush();

    /// <summary>Reads each subject's records, in order of subject. One list is filled again for each.</summary>
    IEnumerable<List<RecordRow>> ReadAll(RecordGroup group);
}
