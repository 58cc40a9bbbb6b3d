import { onMain, requirement } from './declared-facts';

export const ON_FILE_RULES = [
  requirement({
    code: 'TECHNICAL_STUDY',
    article: 6,
    appliesTo: onMain,
    isMet: ({ isTechnicalStudyOnFile }) => isTechnicalStudyOnFile,
    what: { es: 'si el estudio técnico fue presentado', en: 'whether the technical study is on file' },
    unmet: {
      es: 'No se presentó el estudio técnico de la estación principal.',
      en: "The main station's technical study is not on file.",
    },
  }),
  requirement({
    code: 'STATION_REGISTERED',
    article: 15,
    appliesTo: ({ isMain }) => !isMain,
    isMet: ({ isRegistrationOnFile }) => isRegistrationOnFile,
    what: { es: 'si el operador presentó su registro', en: 'whether the operator has registered it' },
    unmet: {
      es: 'El operador no presentó el registro de esta estación con la cobertura que agrega.',
      en: 'The operator has not registered this station with the coverage that it adds.',
    },
  }),
];
